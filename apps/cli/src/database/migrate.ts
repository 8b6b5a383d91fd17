import { DataSource } from 'typeorm';
import { connectionOptions, DatabaseSettings, readSettings } from '#platform';
import { migrations } from '../../../../migrations/index.js';

/** Applies the migrations that are missing, all or none, and resolves to their names. */
export async function migrate(env: NodeJS.ProcessEnv): Promise<string[]> {
  const source = await new DataSource({
    ...connectionOptions(readSettings(env, DatabaseSettings)),
    migrations,
  }).initialize();
  try {
    // Held until the connections close, so that two machines that start together take turns.
    await source.createQueryRunner().query(`SELECT pg_advisory_lock(hashtext('tollwire migrations'))`);
    return (await source.runMigrations({ transaction: 'all' })).map(({ name }) => name);
  } finally {
    await source.destroy();
  }
}
