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
    if (ported.length === 0) return order.numbers;
    const types = new Map(order.numbers.map(({ e164, numberType }) => [e164, numberType]));
    const adopted = await this.phoneNumbers.adoptAll(
      order,
      { portingOrderId: order.id, carrierId: order.carrierId ?? INVENTORY },
      ported.map(({ e164, carrierNumberId }) => ({ e164, carrierNumberId, numberType: types.get(e164) })),
    );
    const outcomes = new Map<string, Partial<PortingNumber>>(
      adopted.map(({ e164, id, monthlyFeeCents }) => [
        e164,
        { status: 'ported', numberId: id, monthlyFeeCents },
      ]),
    );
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
