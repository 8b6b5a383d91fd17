import { Injectable } from '@nestjs/common';
import { parsePhoneNumberFromString } from 'libphonenumber-js/max';
import { type Carrier, Carriers, countryOf, numberTypeOf } from '#carriers';
import { Claims, Quotes } from '#numbers';
import { Database, Refusal, type RefusalCode } from '#platform';
import { keyOf, type TenantRef } from '#tenancy';
import type { PortingNumber, PortingOrder } from '../orders/order.js';

const PORTABLE_TYPES = new Set(['FIXED_LINE', 'FIXED_LINE_OR_MOBILE', 'MOBILE', 'TOLL_FREE', 'UAN', 'VOIP']);
/** For a tenant in each mode. A port is free, and keeps its numbers from everyone else. */
const MAX_IN_PORTS = 1000;

interface Obstacle {
  readonly e164: string;
  readonly code: Extract<RefusalCode, 'validation_failed' | 'number_unavailable'>;
  /** The rest of a sentence that starts with the number. It never says whose a number is. */
  readonly problem: string;
}

/** Decides which numbers may be ported here, at what price, and to which carrier. It asks no carrier. */
@Injectable()
export class Intake {
  constructor(
    private readonly db: Database,
    private readonly claims: Claims,
    private readonly quotes: Quotes,
    private readonly carriers: Carriers,
  ) {}

  async assess(tenant: TenantRef, e164s: readonly string[]): Promise<(PortingNumber | Obstacle)[]> {
    const quote = await this.quotes.for(tenant);
    const claimed = await this.claims.obstacles(tenant, e164s);
    const stocked = await this.db.sql<{
      e164: string;
    }>`SELECT e164 FROM number_inventory WHERE e164 = ANY(${e164s})`;

    return e164s.map((e164): PortingNumber | Obstacle => {
      const planType = parsePhoneNumberFromString(e164)?.getType();
      const countryCode = countryOf(e164);
      if (!planType || !countryCode)
        return {
          e164,
          code: 'validation_failed',
          problem: "is not a number in any country's numbering plan",
        };

      const unavailable = (problem: string): Obstacle => ({ e164, code: 'number_unavailable', problem });
      const claim = claimed.get(e164);
      if (claim !== undefined) return unavailable(claim);
      if (stocked.some((number) => number.e164 === e164)) return unavailable('is on this platform already');
      if (!PORTABLE_TYPES.has(planType))
        return unavailable('is a special-rate number, which cannot be ported');

      // Without a price it could be neither billed nor called, and after the port it is too late to find that out.
      const numberType = numberTypeOf(e164);
      const fees = quote({ countryCode, numberType });
      if (!fees)
        return unavailable(
          `is a ${numberType} number in ${countryCode}, for which the operator has set no price`,
        );
      return { e164, status: 'pending', countryCode, numberType, monthlyFeeCents: fees.monthlyFeeCents };
    });
  }

  /** Refuses unless every number could be ported now, and names each that could not. */
  async describe(tenant: TenantRef, e164s: readonly string[]): Promise<PortingNumber[]> {
    const results = await this.assess(tenant, e164s);
    const obstacles = results.filter((result) => 'problem' in result);
    if (obstacles.length === 0) return results.filter((result) => 'status' in result);

    const problems = obstacles.map(({ e164, problem }) => `${e164} ${problem}`);
    throw new Refusal(
      obstacles.some(({ code }) => code === 'validation_failed') ? 'validation_failed' : 'number_unavailable',
      `Nothing will be ported: ${problems.join('; ')}. Correct these or leave them out.`,
      problems.map((message) => ({ field: 'phone_numbers', message })),
    );
  }

  /** Also keeps the numbers from everyone else until the order is over. */
  async admit(order: PortingOrder, e164s: readonly string[]): Promise<PortingNumber[]> {
    const numbers = await this.describe(order, e164s);
    await this.requireRoom(order, e164s.length);
    await this.claims.claimForPort(order, order.id, e164s);
    return numbers;
  }

  async carrierFor(tenant: TenantRef, e164s: readonly string[]): Promise<Carrier> {
    const open = await this.carriers.open(tenant);
    const carrier = firstToPort(open, e164s);
    if (carrier) return carrier;
    const uncovered = e164s.filter((e164) => !firstToPort(open, [e164]));
    throw new Refusal(
      'carrier_unsupported',
      `No carrier here can port ${uncovered.join(', ') || 'these numbers in one order'}. Ask the operator.`,
    );
  }

  private async requireRoom(tenant: TenantRef, wanted: number): Promise<void> {
    await this.db.lock(`ports:${keyOf(tenant)}`);
    const others = await this.claims.count(tenant, 'port');
    if (others + wanted > MAX_IN_PORTS) {
      throw Refusal.invalid(
        'phone_numbers',
        `would make more than ${MAX_IN_PORTS} numbers in open ports with the ${others} that you have; wait for an order to close`,
      );
    }
  }
}

/** A carrier with no porting API is worked by the desk, which can try any number. */
export function firstToPort(carriers: readonly Carrier[], e164s: readonly string[]): Carrier | undefined {
  return carriers.find(({ porting }) => !porting || e164s.every(porting.covers));
}
