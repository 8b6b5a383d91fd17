import { Injectable } from '@nestjs/common';
import { Carriers, INVENTORY } from '#carriers';
import { Accounts } from '#ledger';
import { Clock, Database, DAY_MS } from '#platform';
import type { TenantRef } from '#tenancy';
import { Claims } from '../claims/claims.js';
import { NumberSettings } from '../number.settings.js';
import { CarrierTasks } from '../upstream/carrier-tasks.js';
import { PhoneNumber } from './phone-number.js';
import { PhoneNumbers, requireActivated } from './phone-numbers.js';

@Injectable()
export class NumberReleases {
  constructor(
    private readonly db: Database,
    private readonly numbers: PhoneNumbers,
    private readonly accounts: Accounts,
    private readonly claims: Claims,
    private readonly carriers: Carriers,
    private readonly tasks: CarrierTasks,
    private readonly settings: NumberSettings,
    private readonly clock: Clock,
  ) {}

  /** The number stops taking calls now, and the month that is paid for is its last. A repeat changes nothing. */
  release(tenant: TenantRef, id: string): Promise<PhoneNumber> {
    return this.db.transaction(async () => {
      // Under this lock the run on the 1st sees the number either before its release or after.
      await this.accounts.lock(tenant);
      const number = await this.numbers.get(tenant, id);
      requireActivated(number);
      if (number.status !== 'active') return number;

      await this.claims.lock(tenant, [number.e164]);
      await this.db
        .repository(PhoneNumber)
        .update({ id }, { status: 'released', releasedAt: this.clock.now() });
      if (number.livemode) await this.giveBack(number);
      return this.numbers.get(tenant, id);
    });
  }

  private async giveBack(number: PhoneNumber): Promise<void> {
    const expiresAt = this.clock.fromNow(this.settings.quarantineDays * DAY_MS);
    await this.claims.add(number, {
      kind: 'quarantine',
      referenceId: number.id,
      e164s: [number.e164],
      expiresAt,
    });
    // The inventory is in this database, so it can be told in this transaction.
    if (number.carrierId === INVENTORY) await (await this.carriers.get(INVENTORY)).numbers.release(number);
    else await this.tasks.start(number.id);
  }
}
