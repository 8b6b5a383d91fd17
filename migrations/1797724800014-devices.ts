import { SqlMigration } from './sql-migration.js';

export class Devices1797724800014 extends SqlMigration {
  protected readonly sql = `
    CREATE TABLE sip_devices (
      id               id PRIMARY KEY,
      tenant_id        id NOT NULL REFERENCES tenants,
      livemode         boolean NOT NULL,
      name             text NOT NULL,
      username         text NOT NULL,
      -- Null when the tenant's back end knows the password.
      sealed_password  bytea,
      extension        text,
      caller_id        text,
      srtp             boolean NOT NULL,
      dtmf_mode        text NOT NULL CHECK (dtmf_mode IN ('rfc4733', 'info', 'inband')),
      enabled          boolean NOT NULL,
      created_at       timestamptz NOT NULL,
      deleted_at       timestamptz
    );
    CREATE INDEX ON sip_devices (tenant_id, livemode, id);
    CREATE UNIQUE INDEX sip_devices_username ON sip_devices (username) WHERE deleted_at IS NULL;
    CREATE UNIQUE INDEX sip_devices_extension ON sip_devices (tenant_id, livemode, extension) WHERE deleted_at IS NULL;

    -- The gateways that hold registrations, each for as long as it keeps saying so.
    CREATE TABLE sip_registrars (
      gateway_id   id PRIMARY KEY,
      uris         text[] NOT NULL,
      alive_until  timestamptz NOT NULL
    );

    CREATE TABLE sip_registrations (
      id               id PRIMARY KEY,
      device_id        id NOT NULL REFERENCES sip_devices,
      contact          text NOT NULL,
      instance         text,
      sip_call_id      text NOT NULL,
      -- It has 32 bits and no sign, which is one too many for an integer.
      cseq             double precision NOT NULL,
      user_agent       text,
      transport        text NOT NULL,
      address          text NOT NULL,
      port             integer NOT NULL,
      path             text NOT NULL,
      gateway_id       id NOT NULL,
      gateway_address  text NOT NULL,
      -- A phone that has gone quiet is remembered until it expires, since it may answer again.
      reachable        boolean NOT NULL,
      created_at       timestamptz NOT NULL,
      expires_at       timestamptz NOT NULL
    );
    CREATE INDEX ON sip_registrations (device_id);
    CREATE INDEX ON sip_registrations (gateway_id, address, port);
    CREATE INDEX ON sip_registrations (expires_at);

    CREATE TABLE sip_auth_backends (
      tenant_id      id NOT NULL REFERENCES tenants,
      livemode       boolean NOT NULL,
      -- Null once removed. The row stays, so that the suffix is the same if a URL is set again.
      url            text,
      suffix         text NOT NULL UNIQUE,
      last_error     text,
      last_error_at  timestamptz,
      updated_at     timestamptz NOT NULL,
      PRIMARY KEY (tenant_id, livemode)
    );
  `;
}
