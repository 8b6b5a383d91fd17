import { randomBytes } from 'node:crypto';
import type { Type } from '@nestjs/common';
import { Test, type TestingModule } from '@nestjs/testing';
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
import { migrate } from '../../apps/cli/src/database/migrate.js';

export interface DomainParts {
  modules?: Type[];
  settings?: Parameters<typeof SettingsModule.read>[1];
  /** The real one, unless given. */
  clock?: Clock;
}

/** Migrates the database that `env` names, and boots `CallsModule` on it with all that it brings. */
export async function bootDomainApp(
  env: Record<string, string>,
  logLevel: Parameters<typeof createLogger>[1],
  { modules = [], settings = [], clock = new Clock() }: DomainParts,
): Promise<TestingModule> {
  const variables = { TOLLWIRE_MODE: 'local', ENCRYPTION_KEY: randomBytes(32).toString('base64'), ...env };
  await migrate(variables);
  const app = await Test.createTestingModule({
    imports: [
      SettingsModule.read(variables, [ModeSettings, StateSettings, PlanSettings, CallSettings, ...settings]),
      ProcessModule.with(createLogger('domain', logLevel)),
      StateModule,
      CallsModule,
      ...modules,
    ],
  })
    .overrideProvider(Clock)
    .useValue(clock)
    .compile();
  return app.init();
}
