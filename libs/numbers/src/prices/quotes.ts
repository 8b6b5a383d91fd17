import { Injectable } from '@nestjs/common';
import type { Offer } from '#carriers';
import { MICROS_PER_CENT } from '#ledger';
import { Markups, PlanSubscriptions } from '#plans';
import { Clock } from '#platform';
import type { TenantRef } from '#tenancy';
import type { NumberPrice } from './number-price.js';
import { NumberPrices } from './number-prices.js';

export type Fees = Pick<NumberPrice, 'activationFeeCents' | 'monthlyFeeCents'>;

type Priceable = Pick<Offer, 'countryCode' | 'numberType'> &
  Partial<Pick<Offer, 'activationCostMicros' | 'monthlyCostMicros'>>;

/** What a tenant pays for a number. */
@Injectable()
export class Quotes {
  constructor(
    private readonly prices: NumberPrices,
    private readonly subscriptions: PlanSubscriptions,
    private readonly markups: Markups,
    private readonly clock: Clock,
  ) {}

  /**
   * The fees are the operator's list prices, with a plan's own fee for its local numbers. A fee whose cost
   * with the tenant's markup is above the list price is that instead, so that a premium number is not sold
   * at a loss. A kind of number that has no list price has no quote.
   */
  async for(tenant: TenantRef): Promise<(number: Priceable) => Fees | undefined> {
    const prices = await this.prices.list();
    const plan = (await this.subscriptions.at(tenant, this.clock.now()))?.terms;
    const markupBps = await this.markups.of(tenant);

    return ({ countryCode, numberType, activationCostMicros, monthlyCostMicros }) => {
      const list = prices.find(
        (price) => price.countryCode === countryCode && price.numberType === numberType,
      );
      if (!list) return undefined;
      const inPlan = numberType === 'local' && plan?.included_countries.includes(countryCode);
      const usualCents = (inPlan ? plan?.number_fee_cents : null) ?? list.monthlyFeeCents;
      const monthlyCents = markedUpCents(monthlyCostMicros, markupBps);
      return {
        activationFeeCents: Math.max(list.activationFeeCents, markedUpCents(activationCostMicros, markupBps)),
        monthlyFeeCents: monthlyCents > list.monthlyFeeCents ? monthlyCents : usualCents,
      };
    };
  }
}

function markedUpCents(costMicros: bigint | null | undefined, markupBps: number): number {
  const divisor = 10_000n * MICROS_PER_CENT;
  return Number(((costMicros ?? 0n) * BigInt(10_000 + markupBps) + divisor - 1n) / divisor);
}
