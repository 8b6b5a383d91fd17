import { SqlMigration } from './sql-migration.js';

export class Emergency1797724800013 extends SqlMigration {
  protected readonly sql = `
    CREATE TABLE emergency_addresses (
      id                   id PRIMARY KEY,
      tenant_id            id NOT NULL REFERENCES tenants,
      livemode             boolean NOT NULL,
      name                 text NOT NULL,
      street_address       text NOT NULL,
      extended_address     text,
      locality             text NOT NULL,
      administrative_area  text NOT NULL,
      postal_code          text NOT NULL,
      country_code         text NOT NULL,
      created_at           timestamptz NOT NULL,
      deleted_at           timestamptz
    );
    CREATE INDEX ON emergency_addresses (tenant_id, livemode, id);

    CREATE TABLE emergency_endpoints (
      id               id PRIMARY KEY,
      tenant_id        id NOT NULL REFERENCES tenants,
      livemode         boolean NOT NULL,
      phone_number_id  id NOT NULL REFERENCES phone_numbers,
      address_id       id NOT NULL REFERENCES emergency_addresses,
      status           text NOT NULL CHECK (status IN ('pending', 'active', 'failed')),
      -- Counts the tenant's changes, so that a carrier's answer about an earlier one is ignored.
      revision         integer NOT NULL DEFAULT 0,
      sync_at          timestamptz,
      -- The last address that was confirmed, which a failed move falls back to.
      registered_id    id REFERENCES emergency_addresses,
      created_at       timestamptz NOT NULL,
      deleted_at       timestamptz
    );
    CREATE INDEX ON emergency_endpoints (tenant_id, livemode, id);
    CREATE INDEX ON emergency_endpoints (address_id);
    CREATE INDEX ON emergency_endpoints (sync_at) WHERE sync_at IS NOT NULL;
    CREATE UNIQUE INDEX ON emergency_endpoints (phone_number_id) WHERE deleted_at IS NULL;

    CREATE VIEW standing_emergency_endpoints AS
      SELECT endpoint.*, e164, country_code, carrier_id
      FROM emergency_endpoints endpoint JOIN phone_numbers number ON number.id = phone_number_id
      WHERE deleted_at IS NULL AND number.status = 'active';

    -- What the operator says that its own 911 provider has on file.
    CREATE TABLE filed_emergency_addresses (
      phone_number_id  id PRIMARY KEY REFERENCES phone_numbers,
      address_id       id REFERENCES emergency_addresses
    );

    CREATE VIEW emergency_filings AS
      SELECT number.id, number.tenant_id, number.e164, wanted.address_id
      FROM standing_emergency_endpoints wanted
      FULL JOIN filed_emergency_addresses filed USING (phone_number_id)
      JOIN phone_numbers number ON number.id = phone_number_id
      WHERE number.livemode AND number.carrier_id = 'inventory' AND wanted.address_id IS DISTINCT FROM filed.address_id;
  `;
}
