import { expect, test } from 'vitest';
import { StateSettings } from '../state.settings.js';
import type { Environment } from './environment.js';
import { SettingsModule } from './settings.module.js';

class ListenerSettings {
  readonly port: number;
  constructor(env: Environment) {
    this.port = env.port('API_PORT', 3000);
  }
}

test('one error names every missing and malformed setting, and repeats no value', () => {
  const read = () =>
    SettingsModule.read({ REDIS_URL: 'http://:hunter2@127.0.0.1', API_PORT: '70000' }, [
      StateSettings,
      ListenerSettings,
    ]);

  expect(read).toThrow(
    /DATABASE_URL is not set[^]*REDIS_URL must be[^]*ENCRYPTION_KEY is not set[^]*API_PORT/,
  );
  expect(read).not.toThrow(/hunter2/);
});

test('an empty variable counts as unset', () => {
  expect(SettingsModule.read({ API_PORT: '' }, [ListenerSettings]).providers).toEqual([
    { provide: ListenerSettings, useValue: { port: 3000 } },
  ]);
});
