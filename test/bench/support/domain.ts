import type { TestingModule } from '@nestjs/testing';
import pg from 'pg';
import { bootDomainApp, type DomainParts } from '../../support/domain-app.js';
import type { Servers } from './servers.js';

interface Extras extends DomainParts {
  env?: Record<string, string>;
}

/** `CallsModule` and all that it brings are there; take a service with `.get(Service)`. */
export type BootDomain = (extras?: Extras) => Promise<Pick<TestingModule, 'get'>>;

export function domainsOn(servers: Servers): { bootDomain: BootDomain; closeAll: () => Promise<unknown> } {
  const apps: TestingModule[] = [];
  let booted = 0;

  const bootDomain: BootDomain = async ({ env, ...parts } = {}) => {
    const number = booted++;
    const variables = {
      DATABASE_URL: await createDatabase(servers.databaseUrl, `bench_${number}`),
      REDIS_URL: new URL(`/${number}`, servers.redisUrl).href,
      ...env,
    };
    const app = await bootDomainApp(variables, 'error', parts);
    apps.push(app);
    return app;
  };

  return { bootDomain, closeAll: () => Promise.all(apps.map((app) => app.close())) };
}

async function createDatabase(serverUrl: string, name: string): Promise<string> {
  const client = new pg.Client(serverUrl);
  await client.connect();
  await client.query(`CREATE DATABASE ${name}`).finally(() => client.end());
  return new URL(`/${name}`, serverUrl).href;
}
