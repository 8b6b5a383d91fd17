import { SqlMigration } from './sql-migration.js';

export class Numbers1797724800007 extends SqlMigration {
  protected readonly sql = `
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
      FOREIGN KEY (country_code, number_type) REFERENCES number_prices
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
      order_id              id NOT NULL REFERENCES number_orders,
      e164                  text COLLATE "C" NOT NULL,
      country_code          text NOT NULL,
      number_type           text NOT NULL,
      capabilities          text[] NOT NULL,
      status                text NOT NULL,
      activation_fee_cents  integer NOT NULL,
      monthly_fee_cents     integer NOT NULL,
      connection_id         id REFERENCES connections,
      customer_reference    text,
      ordered_at            timestamptz NOT NULL,
      activated_at          timestamptz,
      released_at           timestamptz
    );
    CREATE INDEX ON phone_numbers (tenant_id, livemode, id);
    CREATE INDEX ON phone_numbers (order_id);
    -- A live number has one owner. Each tenant's sandbox is a world of its own.
    CREATE UNIQUE INDEX ON phone_numbers (e164) WHERE livemode AND released_at IS NULL;
    CREATE UNIQUE INDEX ON phone_numbers (tenant_id, e164, livemode) WHERE released_at IS NULL;
  `;
}
