import { Injectable } from '@nestjs/common';
import { Events } from '#events';
import { type Account, Accounts, Holds, Ledger, requireAvailable } from '#ledger';
import { Clock, Database, type Job, newId, Outbox, recordset, Refusal } from '#platform';
import { ownedBy, type TenantRef } from '#tenancy';
import { Inventory } from '../inventory/inventory.js';
import type { NumberType } from '../inventory/number-price.js';
import type { OfferedNumber } from '../inventory/stocked-number.js';
import { activationFee, firstMonthFee } from '../owned/number-fees.js';
import { type PhoneNumber, presentPhoneNumber } from '../owned/phone-number.js';

export const ACTIVATE_ORDER: Job<{ orderId: string }> = { queue: 'activate-order' };

interface Order {
  readonly e164s: readonly string[];
  /** If given, every number must be of this country and type. */
  readonly countryCode?: string;
  readonly numberType?: NumberType;
}

@Injectable()
export class NumberOrders {
  constructor(
    private readonly db: Database,
    private readonly inventory: Inventory,
    private readonly accounts: Accounts,
    private readonly ledger: Ledger,
    private readonly holds: Holds,
    private readonly events: Events,
    private readonly outbox: Outbox,
    private readonly clock: Clock,
  ) {}

  /** Takes and charges for all the numbers, or does nothing. They start as `pending`. */
  place(tenant: TenantRef, order: Order): Promise<PhoneNumber[]> {
    return this.db.transaction(async () => {
      const account = await this.accounts.lock(tenant);
      const offers = await this.inventory.search(tenant, { e164s: order.e164s, limit: order.e164s.length });
      requireAll(order.e164s, offers);
      for (const offer of offers) requireAsDescribed(order, offer);

      const orderId = newId('ord');
      const numbers = await this.take(tenant, orderId, offers);
      // The search cannot see an order that has not committed. The unique index can.
      requireAll(order.e164s, numbers);

      await this.charge(account, numbers);
      await this.outbox.add(ACTIVATE_ORDER, { orderId });
      return numbers;
    });
  }

  /** Makes the order's numbers take calls. A repeat does nothing. */
  activate(orderId: string): Promise<void> {
    return this.db.transaction(async () => {
      const [order] = await this.db.sql<TenantRef & { createdAt: Date }>`
        SELECT * FROM number_orders WHERE id = ${orderId} AND status = 'pending' FOR NO KEY UPDATE`;
      if (!order) return;
      // The time is read under this lock, so that the run on the 1st cannot slip in after it and miss the numbers.
      await this.accounts.lock(order);
      const now = this.clock.now();
      await this.db
        .sql`UPDATE number_orders SET status = 'completed', completed_at = ${now} WHERE id = ${orderId}`;

      const numbers = await this.db.sql<PhoneNumber>`
        UPDATE phone_numbers SET status = 'active', activated_at = ${now} WHERE order_id = ${orderId} RETURNING *`;
      await this.holds.close(
        numbers.map((number) => ({ referenceId: number.id, charge: firstMonthFee(number, now) })),
      );
      const data = {
        id: orderId,
        livemode: order.livemode,
        status: 'completed',
        phone_numbers: numbers.map(presentPhoneNumber),
        created_at: order.createdAt.toISOString(),
        completed_at: now.toISOString(),
      };
      await this.events.emit({ ...ownedBy(order), type: 'number_order.completed', data });
    });
  }

  /** The activation fees are debited now. Each first month is held, and debited from the day of activation. */
  private async charge(account: Account, numbers: readonly PhoneNumber[]): Promise<void> {
    const activations = numbers.map(activationFee);
    const firstMonths = numbers.map((number) => firstMonthFee(number, number.orderedAt));
    const totalMicros = [...activations, ...firstMonths].reduce((sum, fee) => sum - fee.amountMicros, 0n);
    if (totalMicros > 0n)
      requireAvailable(account, totalMicros, 'This order, with the rest of its first month,');
    for (const fee of firstMonths) await this.holds.open(account, fee.referenceId, -fee.amountMicros);
    await this.ledger.post(activations);
  }

  private async take(
    { tenantId, livemode }: TenantRef,
    orderId: string,
    offers: readonly OfferedNumber[],
  ): Promise<PhoneNumber[]> {
    const now = this.clock.now();
    await this.db.sql`
      INSERT INTO number_orders (id, tenant_id, livemode, status, created_at)
      VALUES (${orderId}, ${tenantId}, ${livemode}, 'pending', ${now})`;
    const rows = offers.map((offer) => ({ ...offer, id: newId('num') }));
    // In the order of their digits, so that two orders for the same numbers cannot deadlock.
    return this.db.sql`
      INSERT INTO phone_numbers (id, e164, country_code, number_type, capabilities, activation_fee_cents,
                                 monthly_fee_cents, tenant_id, livemode, order_id, status, ordered_at)
      SELECT *, ${tenantId}::text, ${livemode}::boolean, ${orderId}::text, 'pending', ${now}::timestamptz
      FROM json_to_recordset(${recordset(rows)}) AS (
        id text, e164 text, "countryCode" text, "numberType" text, capabilities text[],
        "activationFeeCents" integer, "monthlyFeeCents" integer)
      ORDER BY e164
      ON CONFLICT DO NOTHING
      RETURNING *`;
  }
}

function requireAll(wanted: readonly string[], obtained: readonly { e164: string }[]): void {
  const missing = wanted.filter((e164) => !obtained.some((number) => number.e164 === e164));
  if (missing.length === 0) return;
  throw new Refusal(
    'number_unavailable',
    `Nothing was ordered: ${missing.join(', ')} cannot be had. Choose from GET /v1/numbers/available.`,
    missing.map((e164) => ({ field: 'phone_numbers', message: `${e164} is taken or not on offer` })),
  );
}

function requireAsDescribed({ countryCode, numberType }: Order, offer: OfferedNumber): void {
  if (countryCode !== undefined && countryCode !== offer.countryCode) {
    throw Refusal.invalid('country_code', `does not match ${offer.e164}, which is in ${offer.countryCode}`);
  }
  if (numberType !== undefined && numberType !== offer.numberType) {
    throw Refusal.invalid('number_type', `does not match ${offer.e164}, which is ${offer.numberType}`);
  }
}
