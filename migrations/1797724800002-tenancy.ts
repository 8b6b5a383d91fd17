import { SqlMigration } from './sql-migration.js';

export class Tenancy1797724800002 extends SqlMigration {
  protected readonly sql = `
    CREATE TABLE tenants (
      id                  id PRIMARY KEY,
      name                text NOT NULL,
      email               text,
      status              text NOT NULL CHECK (status IN ('active', 'suspended')),
      markup_percent_bps  integer CHECK (markup_percent_bps >= 0),
      on_exhausted        text NOT NULL CHECK (on_exhausted IN ('finish', 'hangup')),
      quota               jsonb NOT NULL,
      rate_limits         jsonb NOT NULL,
      created_at          timestamptz NOT NULL
    );

    -- A key with no tenant is the operator's.
    CREATE TABLE api_keys (
      id            id PRIMARY KEY,
      tenant_id     id REFERENCES tenants,
      livemode      boolean NOT NULL,
      name          text NOT NULL,
      hash          text NOT NULL UNIQUE,
      hint          text NOT NULL,
      scopes        text[] NOT NULL,
      expires_at    timestamptz,
      revoked_at    timestamptz,
      last_used_at  timestamptz,
      created_at    timestamptz NOT NULL
    );
    CREATE INDEX ON api_keys (tenant_id, livemode, id);

    CREATE TABLE connections (
      id          id PRIMARY KEY,
      tenant_id   id NOT NULL REFERENCES tenants,
      livemode    boolean NOT NULL,
      name        text NOT NULL,
      is_default  boolean NOT NULL,
      created_at  timestamptz NOT NULL
    );
    CREATE INDEX ON connections (tenant_id, livemode, id);
    CREATE UNIQUE INDEX ON connections (tenant_id, livemode) WHERE is_default;

    CREATE FUNCTION refuse_change() RETURNS trigger LANGUAGE plpgsql AS $$
    BEGIN
      RAISE EXCEPTION '% is append-only', TG_TABLE_NAME USING ERRCODE = 'integrity_constraint_violation';
    END $$;

    CREATE TABLE audit_log (
      id          id PRIMARY KEY,
      actor       text NOT NULL CHECK (actor IN ('tenant', 'operator')),
      api_key_id  id NOT NULL REFERENCES api_keys,
      tenant_id   id REFERENCES tenants,
      livemode    boolean NOT NULL,
      action      text NOT NULL,
      target_id   text,
      changes     jsonb NOT NULL,
      request_id  text NOT NULL,
      ip          text NOT NULL,
      created_at  timestamptz NOT NULL
    );
    CREATE INDEX ON audit_log (tenant_id, id);
    CREATE INDEX ON audit_log (target_id);
    CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON audit_log
      FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();
  `;
}
