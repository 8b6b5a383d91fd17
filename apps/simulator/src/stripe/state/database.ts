import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { DatabaseSync } from 'node:sqlite';

const SCHEMA = `
  CREATE TABLE IF NOT EXISTS objects (
    position INTEGER PRIMARY KEY,
    id TEXT NOT NULL UNIQUE,
    kind TEXT NOT NULL,
    customer TEXT,
    created INTEGER NOT NULL,
    json TEXT NOT NULL
  );
  CREATE INDEX IF NOT EXISTS objects_by_customer ON objects (kind, customer);
  CREATE INDEX IF NOT EXISTS objects_by_payment_intent ON objects (kind, json ->> 'payment_intent');
  CREATE TABLE IF NOT EXISTS spent_payment_methods (id TEXT PRIMARY KEY);
  CREATE TABLE IF NOT EXISTS idempotency_keys (
    key TEXT PRIMARY KEY,
    created_at_ms INTEGER NOT NULL,
    json TEXT NOT NULL
  );
  CREATE INDEX IF NOT EXISTS idempotency_keys_by_age ON idempotency_keys (created_at_ms);
  CREATE TABLE IF NOT EXISTS deliveries (
    id TEXT PRIMARY KEY,
    payload TEXT NOT NULL,
    failures INTEGER NOT NULL DEFAULT 0,
    created_at_ms INTEGER NOT NULL,
    due_at_ms INTEGER NOT NULL
  );
  CREATE INDEX IF NOT EXISTS deliveries_by_time ON deliveries (due_at_ms);
`;

/** Like Stripe's, the stand-in's state is its own and not in Tollwire's database: one SQLite file. */
export function openDatabase(dataDir: string): DatabaseSync {
  mkdirSync(dataDir, { recursive: true });
  const database = new DatabaseSync(join(dataDir, 'stripe.sqlite'));
  database.exec(`PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; ${SCHEMA}`);
  return database;
}

/** Keeps all of `work`'s writes, or none if it throws. May be nested. */
export function atomically<T>(database: DatabaseSync, work: () => T): T {
  database.exec('SAVEPOINT work');
  try {
    return work();
  } catch (error) {
    // After some errors, such as a full disk, SQLite has already rolled back.
    if (database.isTransaction) database.exec('ROLLBACK TO work');
    throw error;
  } finally {
    if (database.isTransaction) database.exec('RELEASE work');
  }
}
