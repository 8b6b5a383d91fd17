import type * as Database from './database/index.js';
import { UserError } from './user-error.js';

/** Runs a database task. They are loaded only when needed, because they bring Nest with them. */
export async function withDatabase<T>(task: (database: typeof Database) => T | Promise<T>): Promise<T> {
  const [database, { SettingsError }] = await Promise.all([
    import('./database/index.js'),
    import('#platform'),
  ]);
  try {
    return await task(database);
  } catch (error) {
    throw error instanceof SettingsError ? new UserError(error.message) : error;
  }
}
