import { SqlMigration } from './sql-migration.js';

export class Payments1797724800005 extends SqlMigration {
  protected readonly sql = `
    CREATE TABLE billing_customers (
      id                  id PRIMARY KEY,
      tenant_id           id NOT NULL REFERENCES tenants,
      livemode            boolean NOT NULL,
      realm               text NOT NULL,
      stripe_customer_id  text,
      UNIQUE (tenant_id, livemode, realm)
    );

    CREATE TABLE payments (
      id                        id PRIMARY KEY,
      tenant_id                 id NOT NULL REFERENCES tenants,
      livemode                  boolean NOT NULL,
      realm                     text NOT NULL,
      operation_id              id NOT NULL UNIQUE,
      source                    text NOT NULL CHECK (source IN ('manual', 'auto_recharge')),
      amount_cents              integer NOT NULL CHECK (amount_cents > 0),
      amount_refunded_cents     integer NOT NULL DEFAULT 0 CHECK (amount_refunded_cents >= 0),
      amount_disputed_cents     integer NOT NULL DEFAULT 0,
      status                    text NOT NULL CHECK (status IN ('pending', 'requires_action', 'succeeded', 'failed')),
      dispute_status            text,
      failure_message           text,
      stripe_customer_id        text NOT NULL,
      stripe_payment_method_id  text NOT NULL,
      stripe_payment_intent_id  text UNIQUE,
      revision                  integer NOT NULL DEFAULT 0,
      reconcile_at              timestamptz,
      created_at                timestamptz NOT NULL
    );
    CREATE INDEX ON payments (tenant_id, livemode, id);
    CREATE INDEX ON payments (livemode, realm, id);
    CREATE INDEX ON payments (reconcile_at) WHERE reconcile_at IS NOT NULL;

    CREATE TABLE refunds (
      id                id PRIMARY KEY,
      tenant_id         id NOT NULL REFERENCES tenants,
      livemode          boolean NOT NULL,
      payment_id        id NOT NULL REFERENCES payments,
      operation_id      id UNIQUE,
      amount_cents      integer NOT NULL CHECK (amount_cents > 0),
      status            text NOT NULL CHECK (status IN ('pending', 'succeeded', 'failed')),
      reason            text,
      failure_message   text,
      stripe_refund_id  text UNIQUE,
      reconcile_at      timestamptz,
      created_at        timestamptz NOT NULL
    );
    CREATE INDEX ON refunds (payment_id, id);
    CREATE INDEX ON refunds (reconcile_at) WHERE reconcile_at IS NOT NULL;

    CREATE TABLE disputes (
      stripe_dispute_id  text PRIMARY KEY,
      payment_id         id NOT NULL REFERENCES payments,
      status             text NOT NULL CHECK (status IN ('inquiry', 'open', 'won', 'lost', 'closed')),
      withdrawn_cents    integer NOT NULL
    );
    CREATE INDEX ON disputes (payment_id);

    CREATE TABLE auto_recharges (
      id                        id PRIMARY KEY,
      tenant_id                 id NOT NULL REFERENCES tenants,
      livemode                  boolean NOT NULL,
      threshold_cents           integer NOT NULL CHECK (threshold_cents >= 0),
      amount_cents              integer NOT NULL CHECK (amount_cents > 0),
      stripe_payment_method_id  text NOT NULL,
      enabled                   boolean NOT NULL,
      disabled_reason           text CHECK (disabled_reason IS NULL OR NOT enabled),
      disabled_message          text,
      open_payment_id           id UNIQUE REFERENCES payments,
      charged_after_entry_id    id,
      held_when_charged_micros  bigint NOT NULL DEFAULT 0,
      UNIQUE (tenant_id, livemode)
    );

    -- How far each Stripe account's list of events has been read. read_until is in Stripe's own seconds.
    CREATE TABLE stripe_event_cursors (
      livemode    boolean NOT NULL,
      realm       text NOT NULL,
      read_until  bigint,
      read_at     timestamptz NOT NULL,
      due_at      timestamptz NOT NULL,
      PRIMARY KEY (livemode, realm)
    );

    -- Events that have been acted on. Forgetting one costs a needless question to Stripe, and no more.
    CREATE TABLE stripe_events (
      id        text PRIMARY KEY,
      taken_at  timestamptz NOT NULL
    );
    CREATE INDEX ON stripe_events (taken_at);
  `;
}
