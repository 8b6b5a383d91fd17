import { SqlMigration } from './sql-migration.js';

export class Participants1797724800020 extends SqlMigration {
  protected readonly sql = `
    ALTER TABLE calls
      ADD lead_position  integer NOT NULL DEFAULT 0,
      ADD record         json,
      ADD recordings     json NOT NULL DEFAULT '[]',
      ADD operation_key  text;
    CREATE UNIQUE INDEX ON calls (operation_key) WHERE operation_key IS NOT NULL;

    ALTER TABLE legs
      ADD muted     boolean NOT NULL DEFAULT false,
      ADD metadata  json NOT NULL DEFAULT '{}';

    ALTER TABLE api_keys ADD publishable json;

    CREATE TABLE conferences (
      id          id PRIMARY KEY,
      tenant_id   id NOT NULL REFERENCES tenants,
      livemode    boolean NOT NULL,
      name        text NOT NULL,
      gateway_id  id NOT NULL,
      created_at  timestamptz NOT NULL,
      ended_at    timestamptz
    );
    CREATE INDEX ON conferences (tenant_id, livemode, id);
    CREATE UNIQUE INDEX ON conferences (tenant_id, livemode, name) WHERE ended_at IS NULL;

    CREATE TABLE conference_members (
      conference_id  id NOT NULL REFERENCES conferences,
      call_id        id NOT NULL REFERENCES calls,
      joined_at      timestamptz NOT NULL,
      left_at        timestamptz,
      PRIMARY KEY (conference_id, call_id)
    );
    CREATE INDEX ON conference_members (conference_id) WHERE left_at IS NULL;

    CREATE TABLE audio_files (
      id          id PRIMARY KEY,
      tenant_id   id NOT NULL REFERENCES tenants,
      livemode    boolean NOT NULL,
      name        text NOT NULL,
      format      text NOT NULL,
      size_bytes  integer NOT NULL,
      available   boolean NOT NULL,
      created_at  timestamptz NOT NULL
    );
    CREATE INDEX ON audio_files (tenant_id, livemode, id);
  `;
}
