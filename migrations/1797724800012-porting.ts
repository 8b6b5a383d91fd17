import { SqlMigration } from './sql-migration.js';

export class Porting1797724800012 extends SqlMigration {
  protected readonly sql = `
    CREATE TABLE porting_documents (
      id             id PRIMARY KEY,
      tenant_id      id NOT NULL REFERENCES tenants,
      livemode       boolean NOT NULL,
      document_type  text NOT NULL,
      filename       text NOT NULL,
      content_type   text NOT NULL,
      size_bytes     integer NOT NULL,
      sha256         text NOT NULL,
      available      boolean NOT NULL,
      discard_at     timestamptz NOT NULL,
      created_at     timestamptz NOT NULL
    );
    CREATE INDEX ON porting_documents (tenant_id, livemode, id);
    CREATE INDEX ON porting_documents (discard_at);

    CREATE TABLE porting_orders (
      id                  id PRIMARY KEY,
      tenant_id           id NOT NULL REFERENCES tenants,
      livemode            boolean NOT NULL,
      status              text NOT NULL,
      reason              text,
      numbers             jsonb NOT NULL,
      end_user            jsonb NOT NULL,
      sealed_pin          bytea,
      losing_carrier      text,
      is_partial          boolean NOT NULL,
      document_ids        text[] NOT NULL,
      proof_document_ids  text[] NOT NULL,
      feedback            text,
      customer_reference  text,
      requested_foc_at    timestamptz,
      foc_at              timestamptz,
      carrier_id          id REFERENCES carriers,
      at_vendor           boolean NOT NULL CHECK (livemode OR NOT at_vendor),
      unsent              text,
      submissions         integer NOT NULL,
      due_at              timestamptz,
      created_at          timestamptz NOT NULL,
      updated_at          timestamptz NOT NULL,
      submitted_at        timestamptz,
      closed_at           timestamptz
    );
    CREATE INDEX ON porting_orders (tenant_id, livemode, id);
    CREATE INDEX ON porting_orders (status, id) WHERE livemode;
    CREATE INDEX ON porting_orders (livemode DESC, due_at) WHERE due_at IS NOT NULL;
    CREATE INDEX ON porting_orders USING gin (document_ids);
    CREATE INDEX ON porting_orders USING gin (proof_document_ids);
    CREATE INDEX ON porting_orders USING gin (numbers jsonb_path_ops);

    CREATE TABLE porting_timeline (
      id           id PRIMARY KEY,
      order_id     id NOT NULL REFERENCES porting_orders,
      type         text NOT NULL,
      actor        text NOT NULL,
      status       text NOT NULL,
      foc_at       timestamptz,
      text         text,
      internal     boolean NOT NULL,
      carrier_ref  text,
      created_at   timestamptz NOT NULL,
      UNIQUE (order_id, carrier_ref)
    );
    CREATE INDEX ON porting_timeline (order_id, id);

    CREATE TABLE csr_requests (
      id           id PRIMARY KEY,
      tenant_id    id NOT NULL REFERENCES tenants,
      livemode     boolean NOT NULL,
      e164         text NOT NULL,
      status       text NOT NULL,
      end_user     jsonb NOT NULL,
      sealed_pin   bytea,
      carrier_id   id REFERENCES carriers,
      document_id  id,
      record       jsonb,
      reason       text,
      created_at   timestamptz NOT NULL,
      answered_at  timestamptz
    );
    CREATE INDEX ON csr_requests (tenant_id, livemode, id);
    CREATE INDEX ON csr_requests (document_id);

    -- Its id is that of the order or the CSR request that it is for.
    CREATE TABLE porting_errands (
      id            id PRIMARY KEY,
      carrier_id    id NOT NULL REFERENCES carriers,
      notes         jsonb NOT NULL DEFAULT '{}',
      due_at        timestamptz,
      lease         text,
      leased_until  timestamptz,
      failures      integer NOT NULL DEFAULT 0,
      error         text
    );
    CREATE INDEX ON porting_errands (due_at) WHERE due_at IS NOT NULL;
  `;
}
