import { setTimeout } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import { CarrierError } from '#carriers';
import { type Account, Accounts, Ledger } from '#ledger';
import { PriceList } from '#plans';
import { Database, SECOND_MS } from '#platform';
import type { TenantRef } from '#tenancy';
import { Directory } from './directory.js';

/** A caller is waiting. */
const PATIENCE_MS = 2 * SECOND_MS;

/** The names of callers, for inbound calls. */
@Injectable()
export class CallerNames {
  constructor(
    private readonly db: Database,
    private readonly directory: Directory,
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
    const canPay = ({ availableMicros }: Account): boolean =>
      charge.amountMicros === 0n || availableMicros >= -charge.amountMicros;
    if (!canPay(await this.accounts.get(tenant))) return null;

    const asking = this.directory.callerName(tenant, e164).catch((error: unknown) => {
      if (error instanceof CarrierError) return null;
      throw error;
    });
    const name = await Promise.race([asking, setTimeout(PATIENCE_MS, null, { ref: false })]);
    if (name === null) return null;

    return this.db.transaction(async () => {
      if (!canPay(await this.accounts.lock(tenant))) return null;
      await this.ledger.post([charge]);
      return name;
    });
  }
}
