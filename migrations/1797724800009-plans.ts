import { SqlMigration } from './sql-migration.js';

export class Plans1797724800009 extends SqlMigration {
  protected readonly sql = `
    CREATE TABLE plans (
      id         id PRIMARY KEY,
      terms      jsonb NOT NULL,
      is_public  boolean NOT NULL
    );
    CREATE UNIQUE INDEX ON plans ((terms ->> 'slug'));

    CREATE TABLE plan_subscriptions (
      id                   id PRIMARY KEY,
      tenant_id            id NOT NULL REFERENCES tenants,
      livemode             boolean NOT NULL,
      terms                jsonb NOT NULL,
      first_month_seconds  integer NOT NULL,
      starts_at            timestamptz NOT NULL,
      ends_at              timestamptz CHECK (ends_at >= starts_at)
    );
    CREATE INDEX ON plan_subscriptions (tenant_id, livemode);
    CREATE UNIQUE INDEX ON plan_subscriptions (tenant_id, livemode) WHERE ends_at IS NULL;

    CREATE TABLE allowances (
      tenant_id         id NOT NULL REFERENCES tenants,
      month             text NOT NULL,
      included_seconds  integer NOT NULL,
      drawn_seconds     integer NOT NULL DEFAULT 0 CHECK (drawn_seconds >= 0),
      PRIMARY KEY (tenant_id, month)
    );

    CREATE TABLE service_prices (
      service            text PRIMARY KEY,
      unit_price_micros  bigint NOT NULL CHECK (unit_price_micros >= 0)
    );
  `;
}
