import { SqlMigration } from './sql-migration.js';

export class Rating1797724800006 extends SqlMigration {
  protected readonly sql = `
    CREATE TABLE rate_decks (
      id          id PRIMARY KEY,
      name        text NOT NULL,
      prefixes    integer NOT NULL,
      created_at  timestamptz NOT NULL
    );

    CREATE TABLE rates (
      deck_id                  id NOT NULL REFERENCES rate_decks,
      prefix                   text COLLATE "C" NOT NULL,
      rate_per_minute_micros   bigint NOT NULL CHECK (rate_per_minute_micros >= 0),
      connection_fee_micros    bigint NOT NULL CHECK (connection_fee_micros >= 0),
      first_increment_seconds  integer NOT NULL CHECK (first_increment_seconds > 0),
      next_increment_seconds   integer NOT NULL CHECK (next_increment_seconds > 0),
      PRIMARY KEY (deck_id, prefix)
    );
  `;
}
