import { DatabaseSettings } from './database/database.settings.js';
import type { Environment } from './settings/environment.js';

export class StateSettings extends DatabaseSettings {
  readonly redisUrl: string;
  readonly encryptionKey: Buffer;

  constructor(env: Environment) {
    super(env);
    this.redisUrl = env.url('REDIS_URL', 'the Redis server', ['redis', 'rediss']);

    const key = env.required('ENCRYPTION_KEY', 'make one with `openssl rand -base64 32`');
    this.encryptionKey = Buffer.from(key, 'base64');
    env.check(key === '' || this.encryptionKey.length === 32, 'ENCRYPTION_KEY', 'must be 32 bytes in base64');
  }
}
