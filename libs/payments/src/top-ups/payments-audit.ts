import { Injectable } from '@nestjs/common';
import { discrepancies, type Discrepancy, MAX_MISMATCHES, MICROS_PER_CENT, type Mismatch } from '#ledger';
import { Database } from '#platform';

/** Every payment that succeeded was credited once, and no other top-up was. */
@Injectable()
export class PaymentsAudit {
  constructor(private readonly db: Database) {}

  async run(): Promise<Discrepancy[]> {
    const mismatches = await this.db.sql<Mismatch>`
      SELECT tenant_id, reference_id, expected, actual
      FROM (
        SELECT tenant_id, livemode, id AS reference_id, amount_cents * ${MICROS_PER_CENT}::bigint AS expected
        FROM payments WHERE status = 'succeeded'
      ) paid
      FULL JOIN (
        SELECT tenant_id, livemode, reference_id, sum(amount_micros)::bigint AS actual
        FROM ledger_postings WHERE kind = 'top_up' GROUP BY 1, 2, 3
      ) posted USING (tenant_id, livemode, reference_id)
      WHERE expected IS DISTINCT FROM actual LIMIT ${MAX_MISMATCHES}`;
    return discrepancies('payment', mismatches);
  }
}
