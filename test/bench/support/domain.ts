import { randomBytes } from 'node:crypto';
import type { Type } from '@nestjs/common';
import { Test, type TestingModule } from '@nestjs/testing';
import pg from 'pg';
import { CallSettings, CallsModule } from '#calls';
import { PlanSettings } from '#plans';
import {
  Clock,
  createLogger,
  ModeSettings,
  ProcessModule,
  SettingsModule,
  StateModule,
  StateSettings,
} from '#platform';
import { migrate } from '../../../apps/cli/src/database/migrate.js';
import type { Servers } from './servers.js';

interface Extras {
  modules?: Type[];
  settings?: Parameters<typeof SettingsModule.read>[1];
  env?: Record<string, string>;
  /** The real one, unless given. */
  clock?: Clock;
}

/** `CallsModule` and all that it brings are there; take a service with `.get(Service)`. */
export type BootDomain = (extras?: Extras) => Promise<Pick<TestingModule, 'get'>>;

export function domainsOn(servers: Servers): { bootDomain: BootDomain; closeAll: () => Promise<unknown> } {
  const apps: TestingModule[] = [];
  let booted = 0;

  const bootDomain: BootDomain = async ({ modules = [], settings = [], env, clock = new Clock() } = {}) => {
    const number = booted++;
    const variables = {
      TOLLWIRE_MODE: 'local',
      DATABASE_URL: await createDatabase(servers.databaseUrl, `bench_${number}`),
      REDIS_URL: new URL(`/${number}`, servers.redisUrl).href,
      ENCRYPTION_KEY: randomBytes(32).toString('base64'),
      ...env,
    };
    await migrate(variables);
    const app = await Test.createTestingModule({
      imports: [
        SettingsModule.read(variables, [
          ModeSettings,
          StateSettings,
          PlanSettings,
          CallSettings,
          ...settings,
        ]),
        ProcessModule.with(createLogger('bench', 'error')),
        StateModule,
        CallsModule,
        ...modules,
      ],
    })
      .overrideProvider(Clock)
      .useValue(clock)
      .compile();
    apps.push(app);
    return app.init();
  };

  return { bootDomain, closeAll: () => Promise.all(apps.map((app) => app.close())) };
}

async function createDatabase(serverUrl: string, name: string): Promise<string> {
  const client = new pg.Client(serverUrl);
  await client.connect();
  await client.query(`CREATE DATABASE ${name}`).finally(() => client.end());
  return new URL(`/${name}`, serverUrl).href;
}
