import { Injectable } from '@nestjs/common';
import { Clock, Database, recordset } from '#platform';
import type { TenantRef } from '#tenancy';
import { type Account, Accounts } from './accounts.js';
import { Ledger, type Posting } from './ledger.js';
import { smallest } from './money.js';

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
    private readonly clock: Clock,
  ) {}

  /** `account` comes from `Accounts.lock` in this transaction, and the caller has checked that it can pay. */
  async open(account: Account, referenceId: string, amountMicros: bigint): Promise<void> {
    const { tenantId, livemode } = account;
    await this.db.sql`
      WITH hold AS (
        INSERT INTO ledger_holds (reference_id, tenant_id, livemode, amount_micros, status, created_at)
        VALUES (${referenceId}, ${tenantId}, ${livemode}, ${amountMicros}, 'open', ${this.clock.now()})
      )
      UPDATE ledger_accounts SET held_micros = held_micros + ${amountMicros}
      WHERE tenant_id = ${tenantId} AND livemode = ${livemode}`;
  }

  /** Raises a tenant's open holds towards the amounts wanted, by reference id, as far as its credit goes. */
  raise(tenant: TenantRef, wantedMicros: ReadonlyMap<string, bigint>): Promise<void> {
    return this.db.transaction(async () => {
      let { availableMicros } = await this.accounts.lock(tenant);
      const holds = await this.db.sql<{ referenceId: string; amountMicros: bigint }>`
        SELECT reference_id, amount_micros FROM ledger_holds
        WHERE reference_id = ANY(${[...wantedMicros.keys()]}::text[]) AND status = 'open'
          AND tenant_id = ${tenant.tenantId} AND livemode = ${tenant.livemode}
        ORDER BY reference_id`;

      const raises = [];
      for (const { referenceId, amountMicros } of holds) {
        const byMicros = smallest((wantedMicros.get(referenceId) ?? 0n) - amountMicros, availableMicros);
        if (byMicros <= 0n) continue;
        raises.push({ referenceId, byMicros });
        availableMicros -= byMicros;
      }
      if (raises.length === 0) return;

      await this.db.sql`
        WITH raised AS (
          UPDATE ledger_holds SET amount_micros = amount_micros + "byMicros"
          FROM json_to_recordset(${recordset(raises)}) AS ("referenceId" id, "byMicros" bigint)
          WHERE reference_id = "referenceId"
          RETURNING "byMicros"
        )
        UPDATE ledger_accounts SET held_micros = held_micros + (SELECT sum("byMicros") FROM raised)
        WHERE tenant_id = ${tenant.tenantId} AND livemode = ${tenant.livemode}`;
    });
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
