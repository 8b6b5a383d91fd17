import { SqlMigration } from './sql-migration.js';

export class Calls1797724800008 extends SqlMigration {
  protected readonly sql = `
    CREATE TABLE trunks (
      id               id PRIMARY KEY,
      name             text NOT NULL,
      host             text NOT NULL,
      port             integer NOT NULL,
      transport        text NOT NULL,
      prefixes         text[] NOT NULL,
      priority         integer NOT NULL,
      rate_deck_id     id REFERENCES rate_decks,
      allowed_ips      text[] NOT NULL,
      username         text,
      sealed_password  bytea,
      tech_prefix      text,
      carrier_id       id,
      simulated        boolean NOT NULL,
      created_at       timestamptz NOT NULL,
      deleted_at       timestamptz
    );

    CREATE TABLE calls (
      id                  id PRIMARY KEY,
      tenant_id           id NOT NULL REFERENCES tenants,
      livemode            boolean NOT NULL,
      connection_id       id NOT NULL REFERENCES connections,
      direction           text NOT NULL CHECK (direction IN ('outbound', 'inbound')),
      status              text NOT NULL,
      from_number         text NOT NULL,
      to_number           text NOT NULL,
      timeout_secs        integer NOT NULL,
      time_limit_secs     integer NOT NULL,
      customer_reference  text,
      metadata            json NOT NULL,
      on_answer           jsonb,
      created_at          timestamptz NOT NULL,
      ended_at            timestamptz
    );
    CREATE INDEX ON calls (tenant_id, livemode, id);
    CREATE INDEX ON calls (tenant_id, livemode, id) WHERE ended_at IS NULL;
    CREATE INDEX ON calls (tenant_id, livemode, customer_reference, id) WHERE customer_reference IS NOT NULL;

    CREATE TABLE legs (
      id                       id PRIMARY KEY,
      call_id                  id NOT NULL REFERENCES calls,
      tenant_id                id NOT NULL,
      livemode                 boolean NOT NULL,
      direction                text NOT NULL CHECK (direction IN ('outbound', 'inbound')),
      status                   text NOT NULL,
      from_number              text NOT NULL,
      to_number                text NOT NULL,
      country                  text NOT NULL,
      caller_name              text,
      screening_flags          text[],
      tech_prefix_enabled      boolean NOT NULL,
      emergency                boolean NOT NULL,
      trunk_id                 id REFERENCES trunks,
      fallback_trunk_ids       text[] NOT NULL,
      gateway_id               id,
      rate_per_minute_micros   bigint NOT NULL,
      connection_fee_micros    bigint NOT NULL,
      first_increment_seconds  integer NOT NULL,
      next_increment_seconds   integer NOT NULL,
      markup_percent_bps       integer NOT NULL,
      on_exhausted             text NOT NULL,
      allowance_month          text,
      paid_seconds             integer NOT NULL,
      included_seconds         integer NOT NULL,
      created_at               timestamptz NOT NULL,
      alive_at                 timestamptz NOT NULL,
      answered_at              timestamptz,
      ended_at                 timestamptz,
      end_reason               text,
      end_initiator            text,
      billed_seconds           integer,
      cost_micros              bigint,
      carrier_cost_micros      bigint,
      rated_at                 timestamptz,
      CHECK ((ended_at IS NULL) = (end_reason IS NULL)),
      CHECK ((rated_at IS NULL) = (cost_micros IS NULL)),
      CHECK (ended_at >= answered_at)
    );
    CREATE INDEX ON legs (call_id);
    CREATE INDEX ON legs (from_number, created_at) WHERE emergency;
    CREATE INDEX ON legs (gateway_id) WHERE ended_at IS NULL;
    CREATE INDEX ON legs (ended_at) WHERE ended_at IS NOT NULL AND rated_at IS NULL;

    -- Settled legs summed by the UTC day on which they were charged. In the sandbox the trunk is ''.
    CREATE TABLE call_stats (
      tenant_id            id NOT NULL,
      livemode             boolean NOT NULL,
      day                  date NOT NULL,
      direction            text NOT NULL,
      country              text NOT NULL,
      status               text NOT NULL,
      trunk_id             id NOT NULL,
      legs                 bigint NOT NULL,
      talk_ms              bigint NOT NULL,
      billed_seconds       bigint NOT NULL,
      included_seconds     bigint NOT NULL,
      cost_micros          bigint NOT NULL,
      carrier_cost_micros  bigint NOT NULL,
      PRIMARY KEY (tenant_id, livemode, day, direction, country, status, trunk_id)
    );
    CREATE INDEX ON call_stats (day);

    CREATE TABLE verified_caller_ids (
      id           id PRIMARY KEY,
      tenant_id    id NOT NULL REFERENCES tenants,
      livemode     boolean NOT NULL,
      e164         text NOT NULL,
      call_id      id NOT NULL REFERENCES calls,
      sealed_code  bytea NOT NULL,
      guesses      integer NOT NULL,
      expires_at   timestamptz NOT NULL,
      verified_at  timestamptz,
      created_at   timestamptz NOT NULL,
      deleted_at   timestamptz
    );
    CREATE INDEX ON verified_caller_ids (tenant_id, livemode, id);
    CREATE INDEX ON verified_caller_ids (tenant_id, livemode, e164);
  `;
}
