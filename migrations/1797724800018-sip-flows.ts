import { SqlMigration } from './sql-migration.js';

export class SipFlows1797724800018 extends SqlMigration {
  protected readonly sql = `
    -- The messages of one leg that were written together. It has no foreign key, so that it takes no lock on a live leg.
    CREATE TABLE sip_flow_parts (
      id          id PRIMARY KEY,
      leg_id      id NOT NULL,
      messages    json NOT NULL,
      cut         boolean NOT NULL,
      created_at  timestamptz NOT NULL
    );
    CREATE INDEX ON sip_flow_parts (leg_id);
    CREATE INDEX ON sip_flow_parts (created_at);
  `;
}
