import { SqlMigration } from './sql-migration.js';

export class Events1797724800003 extends SqlMigration {
  protected readonly sql = `
    CREATE TABLE events (
      id             id PRIMARY KEY,
      tenant_id      id NOT NULL REFERENCES tenants,
      livemode       boolean NOT NULL,
      type           text NOT NULL,
      subject_id     id NOT NULL,
      connection_id  id,
      data           json NOT NULL,
      -- The order in which events were written, and the order in which they were published.
      serial         bigint GENERATED ALWAYS AS IDENTITY,
      position       bigint,
      created_at     timestamptz NOT NULL
    );
    CREATE INDEX ON events (tenant_id, livemode, id);
    CREATE INDEX ON events (tenant_id, livemode, position) WHERE position IS NOT NULL;
    CREATE INDEX ON events (serial) WHERE position IS NULL;
    CREATE INDEX ON events (subject_id);

    CREATE TABLE event_head (
      singleton  boolean PRIMARY KEY DEFAULT true CHECK (singleton),
      position   bigint NOT NULL
    );
    INSERT INTO event_head (position) VALUES (0);

    CREATE TABLE webhook_subscriptions (
      id                          id PRIMARY KEY,
      tenant_id                   id NOT NULL REFERENCES tenants,
      livemode                    boolean NOT NULL,
      target_url                  text NOT NULL,
      event_types                 text[] NOT NULL,
      description                 text,
      connection_id               id REFERENCES connections,
      status                      text NOT NULL CHECK (status IN ('active', 'disabled')),
      disabled_reason             text,
      sealed_secret               bytea NOT NULL,
      sealed_previous_secret      bytea,
      previous_secret_expires_at  timestamptz,
      created_at                  timestamptz NOT NULL
    );
    CREATE INDEX ON webhook_subscriptions (tenant_id, livemode, id);

    CREATE TABLE webhook_deliveries (
      id               id PRIMARY KEY,
      tenant_id        id NOT NULL REFERENCES tenants,
      livemode         boolean NOT NULL,
      -- No foreign key: the log outlives its subscription, and publishing never waits for one to be deleted.
      subscription_id  id NOT NULL,
      event_id         id NOT NULL REFERENCES events ON DELETE CASCADE,
      event_type       text NOT NULL,
      status           text NOT NULL CHECK (status IN ('pending', 'succeeded', 'failed')),
      attempts         jsonb NOT NULL DEFAULT '[]',
      attempt_count    integer NOT NULL DEFAULT 0,
      retrying_since   timestamptz NOT NULL,
      next_attempt_at  timestamptz,
      created_at       timestamptz NOT NULL,
      UNIQUE (event_id, subscription_id),
      CHECK ((status = 'pending') = (next_attempt_at IS NOT NULL))
    );
    CREATE INDEX ON webhook_deliveries (tenant_id, livemode, id);
    CREATE INDEX ON webhook_deliveries (subscription_id, id);
    CREATE INDEX ON webhook_deliveries (subscription_id, next_attempt_at) WHERE status = 'pending';
  `;
}
