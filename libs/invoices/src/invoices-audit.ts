import { Injectable } from '@nestjs/common';
import { discrepancies, type Discrepancy, kindsOf, MAX_MISMATCHES, type Mismatch } from '#ledger';
import { Database } from '#platform';

/** Every invoice's total is what the ledger charged for it, and no fee of a month that has been run is on none. */
@Injectable()
export class InvoicesAudit {
  constructor(private readonly db: Database) {}

  async run(): Promise<Discrepancy[]> {
    const totals = await this.db.sql<Mismatch>`
      SELECT tenant_id, id AS reference_id, (fees + usage)::bigint AS expected, total_micros AS actual
      FROM invoices,
      LATERAL (
        SELECT coalesce(-sum(posting.amount_micros), 0) AS fees
        FROM invoice_lines JOIN ledger_postings posting ON posting.id = transaction_id WHERE invoice_id = invoices.id) listed,
      LATERAL (
        SELECT coalesce(-sum(amount_micros), 0) AS usage FROM ledger_days
        WHERE tenant_id = invoices.tenant_id AND livemode AND kind = ANY(${kindsOf('usage')})
          AND to_char(day + interval '1 month', 'YYYY-MM') = month) used
      WHERE total_micros <> fees + usage LIMIT ${MAX_MISMATCHES}`;
    const missed = await this.db.sql<Mismatch>`
      SELECT tenant_id, id AS reference_id, -amount_micros AS expected, NULL::bigint AS actual
      FROM ledger_postings JOIN (SELECT tenant_id, max(month) AS month FROM billing_runs GROUP BY 1) runs USING (tenant_id)
      WHERE livemode AND kind = ANY(${kindsOf('fee')}) AND to_char(created_at AT TIME ZONE 'UTC', 'YYYY-MM') < month
        AND NOT EXISTS (SELECT FROM invoice_lines WHERE transaction_id = id)
      LIMIT ${MAX_MISMATCHES}`;
    return [
      ...discrepancies('invoice_total', totals),
      ...discrepancies('invoice_line', missed),
      ...discrepancies('monthly_fee', await this.wrongMonthlyFees()),
    ];
  }

  /** Each month that has been run charged every plan and number that had begun before it, in full. */
  private wrongMonthlyFees(): Promise<Mismatch[]> {
    return this.db.sql`
      WITH owed AS (
        SELECT tenant_id, id, 'subscription' AS what, (terms ->> 'monthly_fee_cents')::bigint AS cents,
               tstzrange(starts_at, ends_at) AS span
        FROM plan_subscriptions WHERE livemode
        UNION ALL
        SELECT tenant_id, id, 'number', monthly_fee_cents, tstzrange(activated_at, released_at, '()')
        FROM phone_numbers WHERE livemode AND activated_at IS NOT NULL
      )
      SELECT owed.tenant_id, owed.id AS reference_id, -cents * 10000 AS expected, amount_micros AS actual
      FROM owed
      JOIN billing_runs run ON run.tenant_id = owed.tenant_id AND span @> ((month || '-01')::timestamp AT TIME ZONE 'UTC')
      LEFT JOIN ledger_postings ON key = what || ':' || owed.id COLLATE "default" || ':' || month
      WHERE coalesce(amount_micros, 0) <> -cents * 10000 LIMIT ${MAX_MISMATCHES}`;
  }
}
