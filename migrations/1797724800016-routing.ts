import { SqlMigration } from './sql-migration.js';

export class Routing1797724800016 extends SqlMigration {
  protected readonly sql = `
    CREATE TABLE routes (
      id            id PRIMARY KEY,
      tenant_id     id NOT NULL REFERENCES tenants,
      livemode      boolean NOT NULL,
      name          text NOT NULL,
      direction     text NOT NULL CHECK (direction IN ('outbound', 'inbound')),
      priority      integer NOT NULL,
      enabled       boolean NOT NULL,
      to_pattern    text NOT NULL,
      from_pattern  text NOT NULL,
      destination   json,
      created_at    timestamptz NOT NULL
    );
    CREATE INDEX ON routes (tenant_id, livemode, id);

    CREATE FUNCTION like_pattern(wildcards text) RETURNS text IMMUTABLE
      RETURN translate(replace(wildcards, '_', '\\_'), '*?', '%_');

    ALTER TABLE phone_numbers ADD inbound json NOT NULL DEFAULT '{"type": "api"}';

    ALTER TABLE calls ADD bridged_call_ids text[] NOT NULL DEFAULT '{}';

    ALTER TABLE legs
      ADD position       integer NOT NULL DEFAULT 0,
      ADD transport      text NOT NULL DEFAULT 'pstn',
      ADD device_id      id REFERENCES sip_devices,
      ADD pool           text NOT NULL DEFAULT 'api',
      ADD sip_headers    json NOT NULL DEFAULT '{}',
      ADD sip_call_id    text,
      ADD on_hold        boolean NOT NULL DEFAULT false,
      ADD audio_quality  json,
      ADD CHECK (transport = 'pstn' OR trunk_id IS NULL);
    UPDATE legs SET pool = 'inbound' WHERE direction = 'inbound';
    CREATE INDEX ON legs (trunk_id, pool) WHERE ended_at IS NULL;
    CREATE INDEX ON legs USING hash (sip_call_id) WHERE ended_at IS NULL;
  `;
}
