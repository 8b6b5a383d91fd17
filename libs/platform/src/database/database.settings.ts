import type { Environment } from '../settings/environment.js';

export class DatabaseSettings {
  readonly databaseUrl: string;
  readonly databasePoolSize: number;

  constructor(env: Environment) {
    this.databaseUrl = env.url('DATABASE_URL', 'the PostgreSQL database', ['postgres', 'postgresql']);
    this.databasePoolSize = env.integer('DATABASE_POOL_SIZE', 10, 2, 1000);
  }
}
