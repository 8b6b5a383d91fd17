import { SqlMigration } from './sql-migration.js';

export class Invoices1797724800010 extends SqlMigration {
  protected readonly sql = `
    -- The months whose 1st has been run for a tenant, whether or not there was anything to invoice.
    CREATE TABLE billing_runs (
      tenant_id  id NOT NULL REFERENCES tenants,
      month      text NOT NULL,
      PRIMARY KEY (tenant_id, month)
    );

    CREATE TABLE invoices (
      id                      id PRIMARY KEY,
      tenant_id               id NOT NULL REFERENCES tenants,
      livemode                boolean NOT NULL,
      number                  text NOT NULL UNIQUE,
      month                   text NOT NULL,
      tenant_name             text NOT NULL,
      status                  text NOT NULL CHECK (status IN ('open', 'paid')),
      total_micros            bigint NOT NULL,
      charged_to_date_micros  bigint NOT NULL,
      stripe_invoice_id       text,
      hosted_invoice_url      text,
      stripe_pdf_url          text,
      links_fetched_at        timestamptz,
      created_at              timestamptz NOT NULL,
      paid_at                 timestamptz,
      UNIQUE (tenant_id, month),
      CHECK ((status = 'paid') = (paid_at IS NOT NULL))
    );
    CREATE INDEX ON invoices (tenant_id, livemode, id);
    CREATE INDEX ON invoices (tenant_id) WHERE status = 'open';

    CREATE TABLE invoice_lines (
      invoice_id       id NOT NULL REFERENCES invoices,
      position         integer NOT NULL,
      kind             text NOT NULL,
      description      text NOT NULL,
      amount_micros    bigint NOT NULL,
      already_debited  boolean NOT NULL,
      -- A fee's line names its transaction, so that no fee is invoiced twice. A sum of usage has none.
      transaction_id   id UNIQUE REFERENCES ledger_transactions,
      PRIMARY KEY (invoice_id, position)
    );
    CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON invoice_lines
      FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();
  `;
}
