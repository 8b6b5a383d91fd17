import { setTimeout } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import { Accounts, Ledger } from '#ledger';
import { PriceList } from '#plans';
import { Database, Refusal, SECOND_MS } from '#platform';
import type { TenantRef } from '#tenancy';
import { Directory } from './directory.js';
import { LookUpBudget } from './look-up-budget.js';

/** A caller is waiting. */
const PATIENCE_MS = 2 * SECOND_MS;

/** The names of callers, for inbound calls. */
@Injectable()
export class CallerNames {
  constructor(
    private readonly db: Database,
    private readonly directory: Directory,
    private readonly budget: LookUpBudget,
    private readonly prices: PriceList,
    private readonly accounts: Accounts,
    private readonly ledger: Ledger,
  ) {}

  /**
   * The name, charged once for each reference. Null, and no charge, if there is none, the tenant cannot pay,
   * or the carrier fails or is slow. Call it outside a transaction.
   */
  async lookUp(tenant: TenantRef, e164: string, referenceId: string): Promise<string | null> {
    const charge = await this.prices.chargeFor(tenant, {
      service: 'caller_name_lookup',
      quantity: 1,
      referenceId,
    });
    try {
      await this.budget.require(await this.accounts.get(tenant), -charge.amountMicros);
      const name = await Promise.race([
        this.directory.callerName(tenant, e164),
        setTimeout(PATIENCE_MS, null, { ref: false }),
      ]);
      if (name === null) return null;
      await this.db.transaction(async () => {
        await this.budget.require(await this.accounts.lock(tenant), -charge.amountMicros);
        await this.ledger.post([charge]);
      });
      return name;
    } catch (error) {
      if (error instanceof Refusal) return null;
      throw error;
    }
  }
}
