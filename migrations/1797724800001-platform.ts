import { SqlMigration } from './sql-migration.js';

export class Platform1797724800001 extends SqlMigration {
  protected readonly sql = `
    -- Ids sort by their bytes whatever the database's locale, because lists page by them.
    CREATE DOMAIN id AS text COLLATE "C";

    CREATE TABLE outbox (
      id        id PRIMARY KEY,
      queue     text NOT NULL,
      payload   jsonb NOT NULL,
      sweeps    integer NOT NULL DEFAULT 0,
      sweep_at  timestamptz NOT NULL
    );
    CREATE INDEX ON outbox (sweep_at);

    CREATE TABLE idempotency_keys (
      owner         text NOT NULL,
      key           text NOT NULL,
      fingerprint   bytea NOT NULL,
      operation_id  id NOT NULL UNIQUE,
      leased_until  timestamptz,
      status        integer,
      sealed_body   bytea,
      created_at    timestamptz NOT NULL,
      PRIMARY KEY (owner, key),
      CHECK ((status IS NULL) = (sealed_body IS NULL))
    );
    CREATE INDEX ON idempotency_keys (created_at);
  `;
}
