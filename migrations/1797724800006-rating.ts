import { SqlMigration } from './sql-migration.js';

export class Rating1797724800006 extends SqlMigration {
  protected readonly sql = `
    CREATE TABLE rate_decks (
      id          id PRIMARY KEY,
      name        text NOT NULL,
      version     integer NOT NULL,
      prefixes    integer NOT NULL,
      created_at  timestamptz NOT NULL
    );

    CREATE TABLE rate_deck_versions (
      id              id PRIMARY KEY,
      key             integer NOT NULL UNIQUE,
      deck_id         id NOT NULL REFERENCES rate_decks,
      number          integer NOT NULL,
      filename        text,
      rows            integer NOT NULL,
      prefixes        integer NOT NULL,
      effective_from  timestamptz NOT NULL,
      created_at      timestamptz NOT NULL,
      UNIQUE (deck_id, number)
    );
    CREATE SEQUENCE rate_deck_version_keys AS integer OWNED BY rate_deck_versions.key;

    -- version_key has no foreign key, whose check would run once for each of a million rows. A version and
    -- its rates are written together, and never changed.
    CREATE TABLE rates (
      version_key              integer NOT NULL,
      prefix                   text COLLATE "C" NOT NULL,
      origination              text COLLATE "C" NOT NULL, -- empty for any caller
      valid_from               timestamptz NOT NULL,
      valid_until              timestamptz NOT NULL CHECK (valid_until > valid_from),
      rate_per_minute_micros   bigint NOT NULL CHECK (rate_per_minute_micros >= 0),
      connection_fee_micros    bigint NOT NULL CHECK (connection_fee_micros >= 0),
      first_increment_seconds  integer NOT NULL CHECK (first_increment_seconds > 0),
      next_increment_seconds   integer NOT NULL CHECK (next_increment_seconds > 0),
      barred                   boolean NOT NULL,
      carried_over             boolean NOT NULL, -- from the version before, until this one's own rate starts
      PRIMARY KEY (version_key, prefix, origination, valid_from)
    );
  `;
}
