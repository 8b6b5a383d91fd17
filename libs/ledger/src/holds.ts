import { Injectable } from '@nestjs/common';
import { Chores, Clock, Database, recordset } from '#platform';
import { type Account, Accounts } from './accounts.js';
import { Ledger, type Posting, WATCH_BALANCES } from './ledger.js';

/** What a hold is to become. A charge of zero voids it. */
export interface HoldOutcome {
  readonly referenceId: string;
  readonly charge: Posting;
}

/** Credit that is set aside for something still running, so that nothing else can spend it. */
@Injectable()
export class Holds {
  constructor(
    private readonly db: Database,
    private readonly accounts: Accounts,
    private readonly ledger: Ledger,
    private readonly chores: Chores,
    private readonly clock: Clock,
  ) {}

  /**
   * `account` comes from `Accounts.lock` in this transaction, and the caller has checked that it can pay.
   * A hold of nothing needs no lock.
   */
  async open(account: Account, referenceId: string, amountMicros: bigint): Promise<void> {
    const { tenantId, livemode } = account;
    await this.db.sql`
      WITH hold AS (
        INSERT INTO ledger_holds (reference_id, tenant_id, livemode, amount_micros, status, created_at)
        VALUES (${referenceId}, ${tenantId}, ${livemode}, ${amountMicros}, 'open', ${this.clock.now()})
      )
      UPDATE ledger_accounts SET held_micros = held_micros + ${amountMicros}
      WHERE tenant_id = ${tenantId} AND livemode = ${livemode} AND ${amountMicros > 0n}`;
    if (amountMicros > 0n) this.chores.wake(WATCH_BALANCES);
  }

  /** Sets the amounts of open holds, on the same terms as `open`. */
  async resize(
    account: Account,
    holds: readonly { referenceId: string; amountMicros: bigint }[],
  ): Promise<void> {
    await this.db.sql`
      WITH change AS (
        SELECT reference_id, "amountMicros", "amountMicros" - amount_micros AS difference
        FROM ledger_holds
        JOIN json_to_recordset(${recordset(holds)}) AS ("referenceId" id, "amountMicros" bigint) ON reference_id = "referenceId"
        WHERE status = 'open' AND tenant_id = ${account.tenantId} AND livemode = ${account.livemode}
      ),
      resized AS (
        UPDATE ledger_holds SET amount_micros = "amountMicros" FROM change WHERE ledger_holds.reference_id = change.reference_id
      )
      UPDATE ledger_accounts SET held_micros = held_micros + (SELECT coalesce(sum(difference), 0) FROM change)
      WHERE tenant_id = ${account.tenantId} AND livemode = ${account.livemode}`;
    this.chores.wake(WATCH_BALANCES);
  }

  /** Replaces each hold with its charge, which may be more or less than was held. A repeat changes nothing. */
  close(outcomes: readonly HoldOutcome[]): Promise<void> {
    const charges = outcomes.map(({ charge }) => charge);
    const closings = outcomes.map(({ referenceId, charge }) => ({
      referenceId,
      outcome: charge.amountMicros === 0n ? 'voided' : 'posted',
    }));
    return this.db.transaction(async () => {
      await this.accounts.lockAll(charges);
      await this.db.sql`
        WITH closed AS (
          UPDATE ledger_holds SET status = outcome, closed_at = ${this.clock.now()}
          FROM json_to_recordset(${recordset(closings)}) AS ("referenceId" id, outcome text)
          WHERE reference_id = "referenceId" AND status = 'open'
          RETURNING tenant_id, livemode, amount_micros
        )
        UPDATE ledger_accounts account SET held_micros = held_micros - freed.amount
        FROM (SELECT tenant_id, livemode, sum(amount_micros) AS amount FROM closed GROUP BY 1, 2) freed
        WHERE account.tenant_id = freed.tenant_id AND account.livemode = freed.livemode`;
      await this.ledger.post(charges);
    });
  }
}
