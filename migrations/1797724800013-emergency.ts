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
      registered_at    timestamptz,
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
  `;
}
