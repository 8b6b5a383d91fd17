import { Injectable } from '@nestjs/common';
import { discrepancies, type Discrepancy, MAX_MISMATCHES, MICROS_PER_CENT, type Mismatch } from '#ledger';
import { Database } from '#platform';

/** Every payment, refund and chargeback moved the balance once, and no entry of their kinds lacks its cause. */
@Injectable()
export class PaymentsAudit {
  constructor(private readonly db: Database) {}

  async run(): Promise<Discrepancy[]> {
    return [
      ...discrepancies('payment', await this.wrongEntries('top_up')),
      ...discrepancies('refund', await this.wrongEntries('refund')),
      ...discrepancies('dispute', await this.wrongEntries('dispute')),
      ...discrepancies('payment_totals', await this.wrongTotals()),
    ];
  }

  private wrongEntries(kind: 'top_up' | 'refund' | 'dispute'): Promise<Mismatch[]> {
    return this.db.sql`
      SELECT tenant_id, reference_id, expected, actual
      FROM (
        SELECT tenant_id, livemode, id AS reference_id, sum(cents) * ${MICROS_PER_CENT}::bigint AS expected
        FROM payments JOIN (
          SELECT 'top_up' AS kind, id, amount_cents AS cents FROM payments WHERE status = 'succeeded'
          UNION ALL
          SELECT 'refund', payment_id, -amount_cents FROM refunds WHERE status <> 'failed' AND stripe_refund_id IS NOT NULL
          UNION ALL
          SELECT 'dispute', payment_id, -withdrawn_cents FROM disputes
        ) moved USING (id)
        WHERE kind = ${kind} GROUP BY 1, 2, 3
      ) caused
      FULL JOIN (
        SELECT tenant_id, livemode, reference_id, sum(amount_micros)::bigint AS actual
        FROM ledger_postings WHERE kind = ${kind} GROUP BY 1, 2, 3
      ) posted USING (tenant_id, livemode, reference_id)
      WHERE coalesce(expected, 0) <> coalesce(actual, 0) LIMIT ${MAX_MISMATCHES}`;
  }

  /** What each payment shows as refunded and as disputed, against its entries. */
  private wrongTotals(): Promise<Mismatch[]> {
    return this.db.sql`
      SELECT tenant_id, reference_id, expected, actual
      FROM (
        SELECT tenant_id, id AS reference_id, kind, -cents * ${MICROS_PER_CENT}::bigint AS expected
        FROM payments, LATERAL (VALUES ('refund', amount_refunded_cents), ('dispute', amount_disputed_cents)) total (kind, cents)
      ) shown
      LEFT JOIN (
        SELECT reference_id, kind, sum(amount_micros)::bigint AS actual
        FROM ledger_postings WHERE kind IN ('refund', 'dispute') GROUP BY 1, 2
      ) posted USING (reference_id, kind)
      WHERE expected <> coalesce(actual, 0) LIMIT ${MAX_MISMATCHES}`;
  }
}
