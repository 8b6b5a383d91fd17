import { SqlMigration } from './sql-migration.js';

export class Ledger1797724800004 extends SqlMigration {
  protected readonly sql = `
    -- Running totals of a tenant's entries and holds. The audit recomputes them.
    CREATE TABLE ledger_accounts (
      tenant_id                     id NOT NULL REFERENCES tenants,
      livemode                      boolean NOT NULL,
      balance_micros                bigint NOT NULL DEFAULT 0,
      held_micros                   bigint NOT NULL DEFAULT 0 CHECK (held_micros >= 0),
      credit_limit_micros           bigint NOT NULL DEFAULT 0 CHECK (credit_limit_micros >= 0),
      available_micros              bigint GENERATED ALWAYS AS (balance_micros + credit_limit_micros - held_micros) STORED,
      low_balance_threshold_micros  bigint NOT NULL DEFAULT 5000000,
      warned_low                    boolean NOT NULL DEFAULT false,
      closed_before                 timestamptz,
      PRIMARY KEY (tenant_id, livemode)
    );

    -- The same entries summed by UTC day, for caps, reports and invoices. The audit recomputes these too.
    CREATE TABLE ledger_days (
      tenant_id      id NOT NULL,
      livemode       boolean NOT NULL,
      day            date NOT NULL,
      kind           text NOT NULL,
      amount_micros  bigint NOT NULL,
      PRIMARY KEY (tenant_id, livemode, day, kind),
      FOREIGN KEY (tenant_id, livemode) REFERENCES ledger_accounts
    );

    CREATE TABLE ledger_transactions (
      id            id PRIMARY KEY,
      key           text NOT NULL UNIQUE,
      tenant_id     id NOT NULL,
      livemode      boolean NOT NULL,
      kind          text NOT NULL,
      reference_id  id NOT NULL,
      description   text NOT NULL,
      created_at    timestamptz NOT NULL,
      FOREIGN KEY (tenant_id, livemode) REFERENCES ledger_accounts
    );
    CREATE INDEX ON ledger_transactions (tenant_id, livemode, id);
    CREATE INDEX ON ledger_transactions (tenant_id, livemode, kind, id);
    CREATE INDEX ON ledger_transactions (reference_id);

    -- The account is 'tenant' (the transaction's own) or one of the operator's.
    CREATE TABLE ledger_entries (
      transaction_id  id NOT NULL REFERENCES ledger_transactions,
      account         text NOT NULL,
      amount_micros   bigint NOT NULL CHECK (amount_micros <> 0),
      PRIMARY KEY (transaction_id, account)
    );

    -- Each transaction with what it did to the tenant's balance.
    CREATE VIEW ledger_postings AS
      SELECT ledger_transactions.*, amount_micros
      FROM ledger_transactions JOIN ledger_entries ON transaction_id = id AND account = 'tenant';

    CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON ledger_transactions
      FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();
    CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON ledger_entries
      FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();

    -- Each statement's entries must balance by themselves, so every transaction always does.
    CREATE FUNCTION require_balanced_entries() RETURNS trigger LANGUAGE plpgsql AS $$
    BEGIN
      IF EXISTS (SELECT FROM added GROUP BY transaction_id HAVING sum(amount_micros) <> 0) THEN
        RAISE EXCEPTION 'a ledger transaction must sum to zero' USING ERRCODE = 'check_violation';
      END IF;
      RETURN NULL;
    END $$;
    CREATE TRIGGER balanced AFTER INSERT ON ledger_entries REFERENCING NEW TABLE AS added
      FOR EACH STATEMENT EXECUTE FUNCTION require_balanced_entries();

    CREATE TABLE ledger_holds (
      reference_id   id PRIMARY KEY,
      tenant_id      id NOT NULL,
      livemode       boolean NOT NULL,
      amount_micros  bigint NOT NULL CHECK (amount_micros >= 0),
      status         text NOT NULL CHECK (status IN ('open', 'posted', 'voided')),
      created_at     timestamptz NOT NULL,
      closed_at      timestamptz,
      FOREIGN KEY (tenant_id, livemode) REFERENCES ledger_accounts,
      CHECK ((status = 'open') = (closed_at IS NULL))
    );
    CREATE INDEX ON ledger_holds (tenant_id, livemode) WHERE status = 'open';
    CREATE TRIGGER closed_once BEFORE UPDATE ON ledger_holds
      FOR EACH ROW WHEN (OLD.status <> 'open') EXECUTE FUNCTION refuse_change();
  `;
}
