import { Injectable } from '@nestjs/common';
import { INVENTORY, type PortProgress } from '#carriers';
import { Claims, PhoneNumbers } from '#numbers';
import type { PortingNumber, PortingOrder } from './order.js';

/** The two ways in which a number leaves an order. Each resolves to the order's numbers as they are afterwards. */
@Injectable()
export class Handover {
  constructor(
    private readonly phoneNumbers: PhoneNumbers,
    private readonly claims: Claims,
  ) {}

  /** They become the tenant's, take calls and start their monthly fee. */
  async complete(
    order: PortingOrder,
    ported: readonly Pick<PortProgress, 'e164' | 'carrierNumberId'>[],
  ): Promise<PortingNumber[]> {
    const outcomes = new Map<string, Partial<PortingNumber>>();
    // In the order of their digits, which is the order in which everyone locks numbers.
    for (const { e164, carrierNumberId } of ported.toSorted((a, b) => (a.e164 < b.e164 ? -1 : 1))) {
      const { numberType } = order.numbers.find((number) => number.e164 === e164) ?? {};
      const origin = { portingOrderId: order.id, carrierId: order.carrierId ?? INVENTORY, carrierNumberId };
      const { id, monthlyFeeCents } = await this.phoneNumbers.adopt(order, { e164, numberType, ...origin });
      outcomes.set(e164, { status: 'ported', numberId: id, monthlyFeeCents });
    }
    return order.numbers.map((number) => ({ ...number, ...outcomes.get(number.e164) }));
  }

  /** They are free for anyone to port. */
  async abandon(order: PortingOrder, e164s: readonly string[]): Promise<PortingNumber[]> {
    if (e164s.length > 0) await this.claims.drop(order.id, e164s);
    return order.numbers.map((number) =>
      e164s.includes(number.e164) ? { ...number, status: 'cancelled' } : number,
    );
  }
}
