import { Injectable } from '@nestjs/common';
import { Accounts, Ledger, requireAvailable } from '#ledger';
import { PriceList } from '#plans';
import { Database } from '#platform';
import type { TenantRef } from '#tenancy';

/** Charges for what a call uses once, at the operator's price. */
@Injectable()
export class ServiceCharges {
  constructor(
    private readonly db: Database,
    private readonly prices: PriceList,
    private readonly accounts: Accounts,
    private readonly ledger: Ledger,
  ) {}

  /** Refuses if the credit is not there. */
  async chargeGather(tenant: TenantRef, gatherId: string): Promise<void> {
    const charge = await this.prices.chargeFor(tenant, {
      service: 'gather',
      quantity: 1,
      referenceId: gatherId,
    });
    if (charge.amountMicros === 0n) return;
    await this.db.transaction(async () => {
      requireAvailable(await this.accounts.lock(tenant), -charge.amountMicros, 'A gather');
      await this.ledger.post([charge]);
    });
  }
}
