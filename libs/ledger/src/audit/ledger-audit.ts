import { Injectable } from '@nestjs/common';
import { Database } from '#platform';
import { discrepancies, type Discrepancy, MAX_MISMATCHES, type Mismatch } from './discrepancy.js';

/**
 * Checks the ledger against itself. Each lib that posts to it has an audit of its own, which matches
 * that lib's rows to the view `ledger_postings`. Run them all inside one `Database.snapshot`.
 */
@Injectable()
export class LedgerAudit {
  constructor(private readonly db: Database) {}

  async run(): Promise<Discrepancy[]> {
    return [
      ...discrepancies('transaction_sum', await this.unbalancedTransactions()),
      ...discrepancies('balance', await this.wrongBalances()),
      ...discrepancies('daily_total', await this.wrongDailyTotals()),
      ...discrepancies('held', await this.wrongHeldAmounts()),
    ];
  }

  private unbalancedTransactions(): Promise<Mismatch[]> {
    return this.db.sql`
      SELECT tenant_id, id AS reference_id, 0::bigint AS expected, sum(amount_micros)::bigint AS actual
      FROM ledger_transactions LEFT JOIN ledger_entries ON transaction_id = id
      GROUP BY id HAVING sum(amount_micros) IS DISTINCT FROM 0 LIMIT ${MAX_MISMATCHES}`;
  }

  private wrongBalances(): Promise<Mismatch[]> {
    return this.db.sql`
      SELECT tenant_id, coalesce(total, 0)::bigint AS expected, balance_micros AS actual
      FROM ledger_accounts
      LEFT JOIN (SELECT tenant_id, livemode, sum(amount_micros) AS total FROM ledger_postings GROUP BY 1, 2) entries
        USING (tenant_id, livemode)
      WHERE balance_micros <> coalesce(total, 0) LIMIT ${MAX_MISMATCHES}`;
  }

  private wrongDailyTotals(): Promise<Mismatch[]> {
    return this.db.sql`
      SELECT tenant_id, day || ':' || kind AS reference_id, expected, amount_micros AS actual
      FROM ledger_days
      FULL JOIN (
        SELECT tenant_id, livemode, (created_at AT TIME ZONE 'UTC')::date AS day, kind, sum(amount_micros)::bigint AS expected
        FROM ledger_postings GROUP BY 1, 2, 3, 4
      ) entries USING (tenant_id, livemode, day, kind)
      WHERE amount_micros IS DISTINCT FROM expected LIMIT ${MAX_MISMATCHES}`;
  }

  private wrongHeldAmounts(): Promise<Mismatch[]> {
    return this.db.sql`
      SELECT tenant_id, coalesce(total, 0)::bigint AS expected, held_micros AS actual
      FROM ledger_accounts
      LEFT JOIN (
        SELECT tenant_id, livemode, sum(amount_micros) AS total FROM ledger_holds WHERE status = 'open' GROUP BY 1, 2
      ) holds USING (tenant_id, livemode)
      WHERE held_micros <> coalesce(total, 0) LIMIT ${MAX_MISMATCHES}`;
  }
}
