import { Injectable } from '@nestjs/common';
import { Carriers, INVENTORY, type Offer } from '#carriers';
import { Clock, Database, DAY_MS, recordset } from '#platform';
import type { TenantRef } from '#tenancy';
import { Claims, refuseNumbers } from '../claims/claims.js';
import { Quotes } from '../prices/quotes.js';
import type { AvailableNumber } from './available-number.js';

const REMEMBERED_FOR_MS = DAY_MS;

/**
 * What can be ordered: the inventory, and what vendors have shown in searches. So an order is priced and
 * committed without a word to a vendor. Telnyx sells nothing that was not searched for in any case.
 */
@Injectable()
export class Offers {
  constructor(
    private readonly db: Database,
    private readonly carriers: Carriers,
    private readonly claims: Claims,
    private readonly quotes: Quotes,
    private readonly clock: Clock,
  ) {}

  async remember(numbers: readonly AvailableNumber[]): Promise<void> {
    const fromVendors = numbers.filter(({ carrierId }) => carrierId !== INVENTORY);
    if (fromVendors.length === 0) return;
    // In the order of their digits, so that two searches cannot deadlock.
    await this.db.sql`
      INSERT INTO carrier_offers (e164, carrier_id, country_code, number_type, region, locality, capabilities,
                                  activation_cost_micros, monthly_cost_micros, seen_at)
      SELECT *, ${this.clock.now()}::timestamptz FROM json_to_recordset(${recordset(fromVendors)}) AS (
        e164 text, "carrierId" text, "countryCode" text, "numberType" text, region text, locality text,
        capabilities text[], "activationCostMicros" bigint, "monthlyCostMicros" bigint)
      ORDER BY e164
      ON CONFLICT (e164) DO UPDATE
      SET (carrier_id, number_type, capabilities, activation_cost_micros, monthly_cost_micros, seen_at) = (
        excluded.carrier_id, excluded.number_type, excluded.capabilities, excluded.activation_cost_micros,
        excluded.monthly_cost_micros, excluded.seen_at)`;
  }

  /**
   * The numbers at this tenant's prices, locked until the caller's transaction ends. Refuses, naming each
   * that cannot be had. `undone` starts that refusal.
   */
  async secure(tenant: TenantRef, e164s: readonly string[], undone: string): Promise<AvailableNumber[]> {
    await this.claims.lock(tenant, e164s);
    const obstacles = await this.claims.obstacles(tenant, e164s);
    const offers = await this.find(tenant, e164s);
    const quote = await this.quotes.for(tenant);

    const numbers = e164s.flatMap((e164) => {
      const offer = offers.find((one) => one.e164 === e164);
      const fees = offer && quote(offer);
      if (!fees && !obstacles.has(e164)) obstacles.set(e164, 'is not on offer');
      return offer && fees ? [{ ...offer, ...fees }] : [];
    });
    if (obstacles.size > 0) throw refuseNumbers(undone, obstacles, 'Choose from GET /v1/numbers/available.');
    return numbers;
  }

  /** For a number that its vendor can be taken to have no more. */
  async forget(e164s: readonly string[]): Promise<void> {
    await this.db.sql`
      DELETE FROM carrier_offers WHERE e164 IN (
        SELECT e164 FROM carrier_offers WHERE e164 = ANY(${e164s}) ORDER BY e164 FOR UPDATE)`;
  }

  async purge(): Promise<void> {
    await this.db.sql`
      DELETE FROM carrier_offers WHERE e164 IN (
        SELECT e164 FROM carrier_offers WHERE seen_at < ${this.clock.fromNow(-REMEMBERED_FOR_MS)} FOR UPDATE SKIP LOCKED)`;
  }

  private async find(
    tenant: TenantRef,
    e164s: readonly string[],
  ): Promise<(Offer & { carrierId: string })[]> {
    const open = (await this.carriers.open(tenant)).map(({ id }) => id);
    return this.db.sql`
      SELECT * FROM (
        SELECT e164, ${INVENTORY}::text AS carrier_id, country_code, number_type, region, locality, capabilities,
               NULL::bigint AS activation_cost_micros, NULL::bigint AS monthly_cost_micros
        FROM number_inventory WHERE e164 = ANY(${e164s}) AND sold_as IS NULL
        UNION ALL
        SELECT e164, carrier_id, country_code, number_type, region, locality, capabilities,
               activation_cost_micros, monthly_cost_micros
        FROM carrier_offers WHERE e164 = ANY(${e164s}) AND seen_at >= ${this.clock.fromNow(-REMEMBERED_FOR_MS)}
      ) offers
      WHERE carrier_id = ANY(${open}::text[]) ORDER BY array_position(${open}::text[], carrier_id::text)`;
  }
}
