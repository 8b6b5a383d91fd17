import { Injectable } from '@nestjs/common';
import { discrepancies, type Discrepancy, MAX_MISMATCHES, type Mismatch } from '#ledger';
import { Database } from '#platform';

/** Matches legs to the ledger. */
@Injectable()
export class CallsAudit {
  constructor(private readonly db: Database) {}

  async run(): Promise<Discrepancy[]> {
    return [
      ...discrepancies('leg_charge', await this.wrongCharges()),
      ...discrepancies('leg_cost', await this.wrongCosts()),
      ...discrepancies('included_seconds', await this.wrongAllowances()),
      ...discrepancies('leg_hold', await this.wrongHolds()),
    ];
  }

  /** Every rated leg was charged its cost, and nothing else was charged as a call. */
  private wrongCharges(): Promise<Mismatch[]> {
    return this.db.sql`
      SELECT tenant_id, substr(key, 5) AS reference_id, expected, actual
      FROM (SELECT tenant_id, 'leg:' || id COLLATE "default" AS key, -cost_micros AS expected FROM legs) owed
      FULL JOIN (SELECT tenant_id, key, amount_micros AS actual FROM ledger_postings WHERE kind = 'call') posted
        USING (tenant_id, key)
      WHERE coalesce(expected, 0) <> coalesce(actual, 0) LIMIT ${MAX_MISMATCHES}`;
  }

  /** Every cost follows from the leg's own times and rate. The formula is worked here a second time, on purpose. */
  private wrongCosts(): Promise<Mismatch[]> {
    return this.db.sql`
      SELECT tenant_id, id AS reference_id, expected, cost_micros AS actual
      FROM legs,
      LATERAL (SELECT ceil(extract(epoch FROM ended_at - answered_at)) AS talked) talk,
      LATERAL (
        SELECT sign(talked) * (first_increment_seconds + next_increment_seconds
          * ceil(greatest(talked - first_increment_seconds, 0) / next_increment_seconds)) AS billed) rounding,
      LATERAL (
        SELECT coalesce(div(((billed - included_seconds) * rate_per_minute_micros + 60 * connection_fee_micros)
          * (10000 + markup_percent_bps) + 599999, 600000), 0)::bigint AS expected) formula
      WHERE cost_micros <> expected LIMIT ${MAX_MISMATCHES}`;
  }

  /** A month's included minutes are down by what its legs have used or set aside. The amounts are seconds. */
  private wrongAllowances(): Promise<Mismatch[]> {
    return this.db.sql`
      SELECT tenant_id, month AS reference_id, expected, drawn_seconds::bigint AS actual
      FROM allowances
      FULL JOIN (SELECT tenant_id, allowance_month AS month, sum(included_seconds) AS expected FROM legs GROUP BY 1, 2) used
        USING (tenant_id, month)
      WHERE coalesce(expected, 0) <> coalesce(drawn_seconds, 0) LIMIT ${MAX_MISMATCHES}`;
  }

  /** A leg has an open hold, for the seconds it has paid for, exactly as long as it is not rated. */
  private wrongHolds(): Promise<Mismatch[]> {
    return this.db.sql`
      SELECT tenant_id, reference_id, expected, amount_micros AS actual
      FROM (
        SELECT tenant_id, id AS reference_id,
               (sign(paid_seconds)::numeric * div(((paid_seconds - included_seconds)::numeric * rate_per_minute_micros
                 + 60 * connection_fee_micros) * (10000 + markup_percent_bps) + 599999, 600000))::bigint AS expected
        FROM legs WHERE rated_at IS NULL
      ) unrated
      FULL JOIN (
        SELECT tenant_id, reference_id, amount_micros FROM ledger_holds
        WHERE status = 'open' AND starts_with(reference_id, 'leg_')
      ) holds USING (tenant_id, reference_id)
      WHERE expected IS DISTINCT FROM amount_micros LIMIT ${MAX_MISMATCHES}`;
  }
}
