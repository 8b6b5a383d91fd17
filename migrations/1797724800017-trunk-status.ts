import { SqlMigration } from './sql-migration.js';

export class TrunkStatus1797724800017 extends SqlMigration {
  protected readonly sql = `
    -- One gateway at a time registers and probes each trunk, and writes here what it finds.
    CREATE TABLE trunk_watches (
      trunk_id      id PRIMARY KEY REFERENCES trunks,
      watcher_id    text NOT NULL,
      leased_until  timestamptz NOT NULL,
      findings      jsonb NOT NULL DEFAULT '{}'
    );

    -- Where a peer that registers to us can be reached.
    CREATE TABLE trunk_contacts (
      trunk_id       id NOT NULL REFERENCES trunks,
      uri            text NOT NULL,
      path           text NOT NULL,
      transport      text NOT NULL,
      address        text NOT NULL,
      port           integer NOT NULL,
      registered_at  timestamptz NOT NULL,
      expires_at     timestamptz NOT NULL,
      PRIMARY KEY (trunk_id, uri)
    );
  `;
}
