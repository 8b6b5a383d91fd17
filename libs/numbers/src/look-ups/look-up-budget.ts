import { Injectable } from '@nestjs/common';
import { type Account, centsToMicros, requireAvailable, Totals } from '#ledger';
import { Refusal } from '#platform';
import { Tenants } from '#tenancy';

@Injectable()
export class LookUpBudget {
  constructor(
    private readonly tenants: Tenants,
    private readonly totals: Totals,
  ) {}

  /** Refuses a cost that the tenant's credit or its daily cap does not cover. Holds count as spent. */
  async require(account: Account, costMicros: bigint): Promise<void> {
    if (costMicros === 0n) return;
    requireAvailable(account, costMicros, 'A look-up');
    const { daily_spend_cap_cents: capCents } = (await this.tenants.get(account.tenantId)).quota;
    if (capCents === null) return;
    if ((await this.totals.usageToday(account)) + account.heldMicros + costMicros > centsToMicros(capCents)) {
      throw new Refusal(
        'daily_spend_cap_exceeded',
        "A look-up would pass today's spending cap. It resets at midnight UTC.",
      );
    }
  }
}
