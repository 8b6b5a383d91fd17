import { SqlMigration } from './sql-migration.js';

export class Numbers1797724800007 extends SqlMigration {
  protected readonly sql = `
    CREATE TABLE carriers (
      id                 id PRIMARY KEY,
      kind               text NOT NULL,
      name               text NOT NULL,
      priority           integer NOT NULL,
      enabled            boolean NOT NULL,
      sealed_config      bytea CHECK ((sealed_config IS NULL) = (kind = 'inventory')),
      base_url           text,
      callback_base_url  text,
      timeout_secs       integer NOT NULL,
      created_at         timestamptz NOT NULL
    );
    INSERT INTO carriers (id, kind, name, priority, enabled, timeout_secs, created_at)
    VALUES ('inventory', 'inventory', 'Inventory', 0, true, 10, now());

    CREATE TABLE number_prices (
      country_code                    text NOT NULL,
      number_type                     text NOT NULL,
      activation_fee_cents            integer NOT NULL CHECK (activation_fee_cents >= 0),
      monthly_fee_cents               integer NOT NULL CHECK (monthly_fee_cents >= 0),
      inbound_rate_per_minute_micros  bigint NOT NULL CHECK (inbound_rate_per_minute_micros >= 0),
      PRIMARY KEY (country_code, number_type)
    );

    CREATE TABLE number_inventory (
      id            id PRIMARY KEY,
      e164          text COLLATE "C" NOT NULL UNIQUE,
      country_code  text NOT NULL,
      number_type   text NOT NULL,
      region        text,
      locality      text,
      capabilities  text[] NOT NULL,
      sold_as       id,
      FOREIGN KEY (country_code, number_type) REFERENCES number_prices
    );
    CREATE INDEX ON number_inventory (country_code, number_type, e164) WHERE sold_as IS NULL;

    CREATE TABLE carrier_offers (
      e164                    text COLLATE "C" PRIMARY KEY,
      carrier_id              id NOT NULL REFERENCES carriers ON DELETE CASCADE,
      country_code            text NOT NULL,
      number_type             text NOT NULL,
      region                  text,
      locality                text,
      capabilities            text[] NOT NULL,
      activation_cost_micros  bigint,
      monthly_cost_micros     bigint,
      seen_at                 timestamptz NOT NULL
    );

    CREATE TABLE number_claims (
      e164          text COLLATE "C" NOT NULL,
      reference_id  id NOT NULL,
      kind          text NOT NULL,
      tenant_id     id NOT NULL REFERENCES tenants,
      livemode      boolean NOT NULL,
      expires_at    timestamptz,
      PRIMARY KEY (e164, reference_id)
    );
    CREATE INDEX ON number_claims (reference_id);
    CREATE INDEX ON number_claims (tenant_id, livemode, kind);
    CREATE UNIQUE INDEX ON number_claims (e164) WHERE livemode AND kind = 'port';

    CREATE TABLE number_reservations (
      id              id PRIMARY KEY,
      tenant_id       id NOT NULL REFERENCES tenants,
      livemode        boolean NOT NULL,
      phone_numbers   text[] NOT NULL,
      not_guaranteed  text[] NOT NULL,
      created_at      timestamptz NOT NULL,
      expires_at      timestamptz NOT NULL
    );
    CREATE INDEX ON number_reservations (tenant_id, livemode, id);

    CREATE TABLE number_reserved_time (
      tenant_id       id NOT NULL REFERENCES tenants,
      livemode        boolean NOT NULL,
      e164            text COLLATE "C" NOT NULL,
      counted_from    timestamptz NOT NULL,
      counted_until   timestamptz NOT NULL,
      total           interval NOT NULL,
      PRIMARY KEY (tenant_id, livemode, e164)
    );

    CREATE TABLE number_lookups (
      tenant_id        id NOT NULL REFERENCES tenants,
      livemode         boolean NOT NULL,
      idempotency_key  text NOT NULL,
      answer           json NOT NULL,
      created_at       timestamptz NOT NULL,
      PRIMARY KEY (tenant_id, livemode, idempotency_key)
    );

    CREATE TABLE number_orders (
      id            id PRIMARY KEY,
      tenant_id     id NOT NULL REFERENCES tenants,
      livemode      boolean NOT NULL,
      status        text NOT NULL,
      created_at    timestamptz NOT NULL,
      completed_at  timestamptz
    );

    CREATE TABLE phone_numbers (
      id                    id PRIMARY KEY,
      tenant_id             id NOT NULL REFERENCES tenants,
      livemode              boolean NOT NULL,
      order_id              id REFERENCES number_orders,
      porting_order_id      id CHECK ((order_id IS NULL) <> (porting_order_id IS NULL)),
      carrier_id            id NOT NULL REFERENCES carriers,
      carrier_number_id     text,
      carrier_problem       text,
      e164                  text COLLATE "C" NOT NULL,
      country_code          text NOT NULL,
      number_type           text NOT NULL,
      capabilities          text[] NOT NULL,
      status                text NOT NULL,
      failure_reason        text,
      activation_fee_cents  integer NOT NULL,
      monthly_fee_cents     integer NOT NULL,
      connection_id         id REFERENCES connections,
      customer_reference    text,
      cnam_lookup_enabled   boolean NOT NULL DEFAULT false,
      cnam_display_name     text,
      cnam_listed           boolean NOT NULL DEFAULT false,
      tech_prefix_enabled   boolean NOT NULL DEFAULT false,
      inbound_call_screening text NOT NULL DEFAULT 'disabled',
      messaging_enabled     boolean NOT NULL DEFAULT false,
      ordered_at            timestamptz NOT NULL,
      activated_at          timestamptz,
      released_at           timestamptz
    );
    CREATE INDEX ON phone_numbers (tenant_id, livemode, id);
    CREATE INDEX ON phone_numbers (order_id);
    CREATE INDEX ON phone_numbers (e164);
    -- A live number has one owner. Each tenant's sandbox is a world of its own.
    CREATE UNIQUE INDEX ON phone_numbers (e164) WHERE livemode AND released_at IS NULL;
    CREATE UNIQUE INDEX ON phone_numbers (tenant_id, e164, livemode) WHERE released_at IS NULL;

    CREATE TABLE carrier_tasks (
      number_id     id PRIMARY KEY REFERENCES phone_numbers,
      revision      integer NOT NULL DEFAULT 1,
      submissions   integer NOT NULL DEFAULT 0,
      submitted_at  timestamptz,
      polls         integer NOT NULL DEFAULT 0,
      due_at        timestamptz NOT NULL
    );
    CREATE INDEX ON carrier_tasks (due_at);
  `;
}
