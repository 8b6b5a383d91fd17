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
      operation_id              id NOT NULL UNIQUE,
      amount_cents              integer NOT NULL CHECK (amount_cents > 0),
      status                    text NOT NULL CHECK (status IN ('pending', 'requires_action', 'succeeded', 'failed')),
      failure_message           text,
      stripe_customer_id        text NOT NULL,
      stripe_payment_method_id  text NOT NULL,
      stripe_payment_intent_id  text UNIQUE,
      reconcile_at              timestamptz,
      created_at                timestamptz NOT NULL
    );
    CREATE INDEX ON payments (tenant_id, livemode, id);
    CREATE INDEX ON payments (reconcile_at) WHERE reconcile_at IS NOT NULL;
  `;
}
