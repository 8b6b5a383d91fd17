import { SqlMigration } from './sql-migration.js';

export class RecordingsAndStreams1797724800021 extends SqlMigration {
  protected readonly sql = `
    CREATE TABLE meters (
      id                     id PRIMARY KEY,
      tenant_id              id NOT NULL REFERENCES tenants,
      livemode               boolean NOT NULL,
      service                text NOT NULL,
      price_per_minute_micros bigint NOT NULL,
      on_exhausted           text NOT NULL,
      paid_seconds           integer NOT NULL,
      used_ms                integer NOT NULL,
      alive_at               timestamptz NOT NULL,
      cost_micros            bigint
    );
    CREATE INDEX ON meters (id) WHERE cost_micros IS NULL;

    CREATE TABLE recordings (
      id              id PRIMARY KEY,
      tenant_id       id NOT NULL REFERENCES tenants,
      livemode        boolean NOT NULL,
      call_id         id NOT NULL REFERENCES calls,
      participant_id  id,
      status          text NOT NULL,
      format          text NOT NULL,
      channels        text NOT NULL,
      sample_rate     integer NOT NULL,
      retention_days  integer,
      handed_over     boolean NOT NULL,
      stop_reason     text,
      failure         json,
      duration_ms     integer,
      size_bytes      bigint,
      cost_micros     bigint,
      started_at      timestamptz NOT NULL,
      stopped_at      timestamptz,
      expires_at      timestamptz
    );
    CREATE INDEX ON recordings (tenant_id, livemode, id);
    CREATE INDEX ON recordings (call_id, id);
    CREATE INDEX ON recordings (id) WHERE NOT handed_over;
    CREATE INDEX ON recordings (expires_at);

    CREATE TABLE streams (
      id              id PRIMARY KEY,
      tenant_id       id NOT NULL REFERENCES tenants,
      livemode        boolean NOT NULL,
      call_id         id NOT NULL REFERENCES calls,
      participant_id  id,
      status          text NOT NULL,
      options         json NOT NULL,
      stop_reason     text,
      failure         json,
      duration_ms     integer,
      cost_micros     bigint,
      created_at      timestamptz NOT NULL,
      started_at      timestamptz,
      ended_at        timestamptz
    );
    CREATE INDEX ON streams (call_id, id);
    CREATE INDEX ON streams (id) WHERE ended_at IS NULL;
  `;
}
