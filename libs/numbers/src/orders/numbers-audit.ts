import { Injectable } from '@nestjs/common';
import { discrepancies, type Discrepancy, MAX_MISMATCHES, MICROS_PER_CENT, type Mismatch } from '#ledger';
import { Database } from '#platform';

/** Every live number was charged its activation fee once, or has it back if it failed. Only a pending one has a hold. */
@Injectable()
export class NumbersAudit {
  constructor(private readonly db: Database) {}

  async run(): Promise<Discrepancy[]> {
    const mismatches = await this.db.sql<Mismatch>`
      SELECT tenant_id, reference_id, expected, actual
      FROM (
        SELECT tenant_id, id AS reference_id, -activation_fee_cents * ${MICROS_PER_CENT}::bigint AS expected
        FROM phone_numbers WHERE livemode AND status <> 'failed'
      ) owed
      FULL JOIN (
        SELECT tenant_id, reference_id, sum(amount_micros)::bigint AS actual
        FROM ledger_postings WHERE kind = 'number_activation' GROUP BY 1, 2
      ) posted USING (tenant_id, reference_id)
      WHERE coalesce(expected, 0) <> coalesce(actual, 0) LIMIT ${MAX_MISMATCHES}`;
    const held = await this.db.sql<Mismatch>`
      SELECT number.tenant_id, number.id AS reference_id, 0::bigint AS expected, hold.amount_micros AS actual
      FROM phone_numbers number JOIN ledger_holds hold ON hold.reference_id = number.id
      WHERE hold.status = 'open' AND number.status <> 'pending' LIMIT ${MAX_MISMATCHES}`;
    return [...discrepancies('number_activation', mismatches), ...discrepancies('number_hold', held)];
  }
}
