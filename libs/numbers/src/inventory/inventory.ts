import { Injectable } from '@nestjs/common';
import { PlanSubscriptions, type PlanTerms } from '#plans';
import { Clock, Database, findPage, newId, type Page, type PageRequest, recordset, Refusal } from '#platform';
import type { TenantRef } from '#tenancy';
import { callingCodeOf, countryOf } from '../e164.js';
import type { NumberType } from './number-price.js';
import { NumberPrices } from './number-prices.js';
import { type Capability, type OfferedNumber, StockedNumber } from './stocked-number.js';

interface Search {
  readonly countryCode?: string;
  readonly numberType?: NumberType;
  readonly nationalDestinationCode?: string;
  readonly locality?: string;
  readonly capabilities?: readonly Capability[];
  readonly e164s?: readonly string[];
  readonly limit: number;
}

type Block = Pick<StockedNumber, 'numberType' | 'region' | 'locality' | 'capabilities'>;

/** The operator's own numbers. */
@Injectable()
export class Inventory {
  constructor(
    private readonly db: Database,
    private readonly prices: NumberPrices,
    private readonly subscriptions: PlanSubscriptions,
    private readonly clock: Clock,
  ) {}

  /** Adds numbers that share a description. One that is stocked already is left as it is. */
  async stock(e164s: readonly string[], block: Block): Promise<StockedNumber[]> {
    const priced = (await this.prices.list()).filter((price) => price.numberType === block.numberType);
    const rows = e164s.map((e164) => ({ id: newId('stock'), e164, countryCode: countryOf(e164) }));
    const unpriced = rows.find((row) => !priced.some((price) => price.countryCode === row.countryCode));
    if (unpriced) {
      const kind = `${block.numberType} numbers in ${unpriced.countryCode ?? 'its country'}`;
      throw Refusal.invalid(
        'phone_numbers',
        `has ${unpriced.e164}, but ${kind} have no price; PUT /admin/v1/number-prices first`,
      );
    }
    return this.db.sql`
      INSERT INTO number_inventory (id, e164, country_code, number_type, region, locality, capabilities)
      SELECT *, ${block.numberType}, ${block.region}, ${block.locality}, ${block.capabilities}
      FROM json_to_recordset(${recordset(rows)}) AS (id text, e164 text, "countryCode" text)
      ON CONFLICT (e164) DO NOTHING
      RETURNING *`;
  }

  list(page: PageRequest): Promise<Page<StockedNumber>> {
    return findPage(this.db.repository(StockedNumber), {}, page);
  }

  /** Numbers that this tenant could order, at its own prices. A sandbox order takes a number from nobody else. */
  async search(tenant: TenantRef, search: Search): Promise<OfferedNumber[]> {
    const {
      countryCode,
      numberType,
      nationalDestinationCode = '',
      locality,
      capabilities = [],
      e164s,
    } = search;
    const prefix =
      countryCode === undefined ? '+' : `+${callingCodeOf(countryCode) ?? ''}${nationalDestinationCode}`;
    const offers = await this.db.sql<OfferedNumber>`
      SELECT * FROM number_inventory stock JOIN number_prices USING (country_code, number_type)
      WHERE starts_with(e164, ${prefix})
        AND country_code = coalesce(${countryCode}, country_code)
        AND number_type = coalesce(${numberType}, number_type)
        AND (${locality}::text IS NULL OR lower(locality) = lower(${locality}))
        AND (${e164s}::text[] IS NULL OR e164 = ANY(${e164s}))
        AND capabilities @> ${capabilities}
        AND NOT EXISTS (SELECT FROM phone_numbers WHERE e164 = stock.e164 AND released_at IS NULL AND livemode)
        AND NOT EXISTS (
          SELECT FROM phone_numbers WHERE e164 = stock.e164 AND released_at IS NULL
            AND tenant_id = ${tenant.tenantId} AND livemode = ${tenant.livemode})
      ORDER BY e164 LIMIT ${search.limit}`;
    const plan = (await this.subscriptions.at(tenant, this.clock.now()))?.terms;
    return offers.map((offer) => ({
      ...offer,
      monthlyFeeCents: planFee(plan, offer) ?? offer.monthlyFeeCents,
    }));
  }
}

function planFee(plan: PlanTerms | undefined, { numberType, countryCode }: OfferedNumber): number | null {
  return numberType === 'local' && plan?.included_countries.includes(countryCode)
    ? plan.number_fee_cents
    : null;
}
