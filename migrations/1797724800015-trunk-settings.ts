import { SqlMigration } from './sql-migration.js';

export class TrunkSettings1797724800015 extends SqlMigration {
  protected readonly sql = `
    ALTER TABLE trunks
      ALTER host DROP NOT NULL,
      ALTER port DROP NOT NULL,
      ADD tls_ca                 text,
      ADD domain                 text,
      ADD from_user              text,
      ADD authentication         text NOT NULL DEFAULT 'address',
      ADD register               boolean NOT NULL DEFAULT false,
      ADD register_expires_secs  integer NOT NULL DEFAULT 300,
      ADD probe_interval_secs    integer,
      ADD srtp                   boolean NOT NULL DEFAULT false,
      ADD dtmf_mode              text NOT NULL DEFAULT 'rfc4733',
      ADD number_format          text NOT NULL DEFAULT 'e164',
      ADD country                text,
      ADD inbound_number         text,
      ADD allow_transfers        boolean NOT NULL DEFAULT true,
      ADD channels               jsonb NOT NULL DEFAULT '{"campaign": null, "inbound": null, "api": null}',
      ADD down_since             timestamptz;
    CREATE UNIQUE INDEX ON trunks (username) WHERE authentication = 'digest' AND deleted_at IS NULL;
  `;
}
