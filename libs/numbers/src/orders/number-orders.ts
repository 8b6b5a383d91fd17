import { Injectable } from '@nestjs/common';
import type { NumberType } from '#carriers';
import { type Account, Accounts, Holds, Ledger, requireAvailable } from '#ledger';
import { Clock, Database, found, newId, recordset, Refusal } from '#platform';
import { ownedBy, type TenantRef } from '#tenancy';
import { Claims } from '../claims/claims.js';
import type { AvailableNumber } from '../offers/available-number.js';
import { Offers } from '../offers/offers.js';
import { activationFee, firstMonthFee } from '../owned/number-fees.js';
import { PhoneNumber } from '../owned/phone-number.js';
import { CarrierSync } from '../upstream/carrier-sync.js';
import { CarrierTasks } from '../upstream/carrier-tasks.js';
import { NumberOrder } from './number-order.js';

type OrderedNumber = PhoneNumber & { readonly orderId: string };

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
    private readonly offers: Offers,
    private readonly claims: Claims,
    private readonly accounts: Accounts,
    private readonly ledger: Ledger,
    private readonly holds: Holds,
    private readonly tasks: CarrierTasks,
    private readonly sync: CarrierSync,
    private readonly clock: Clock,
  ) {}

  /** Takes and charges for all the numbers, or does nothing. They start as `pending`, and no carrier is asked yet. */
  place(tenant: TenantRef, order: Order): Promise<OrderedNumber[]> {
    return this.db.transaction(async () => {
      const account = await this.accounts.lock(tenant);
      const offers = await this.offers.secure(tenant, order.e164s, 'Nothing was ordered');
      for (const offer of offers) requireAsDescribed(order, offer);

      const numbers = await this.take(tenant, offers);
      await this.charge(account, numbers);
      await this.claims.unreserve(tenant, order.e164s);
      if (tenant.livemode) await this.offers.forget(order.e164s);
      for (const { id } of numbers) await this.tasks.start(id);
      return numbers;
    });
  }

  /** Takes the next step for each of the order's numbers now, which is all that the inventory's need. */
  async activate(orderId: string): Promise<void> {
    for (const { id } of await this.numbersOf(orderId)) await this.sync.step(id);
  }

  async get(tenant: TenantRef, id: string): Promise<NumberOrder & { numbers: PhoneNumber[] }> {
    const order = found(
      await this.db.repository(NumberOrder).findOneBy({ ...ownedBy(tenant), id }),
      'number order',
      id,
    );
    return Object.assign(order, { numbers: await this.numbersOf(id) });
  }

  private numbersOf(orderId: string): Promise<PhoneNumber[]> {
    return this.db.repository(PhoneNumber).find({ where: { orderId }, order: { id: 'ASC' } });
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
    offers: readonly AvailableNumber[],
  ): Promise<OrderedNumber[]> {
    const orderId = newId('ord');
    const now = this.clock.now();
    await this.db.sql`
      INSERT INTO number_orders (id, tenant_id, livemode, status, created_at)
      VALUES (${orderId}, ${tenantId}, ${livemode}, 'pending', ${now})`;
    const rows = offers.map((offer) => ({ ...offer, id: newId('num') }));
    return this.db.sql`
      INSERT INTO phone_numbers (id, e164, country_code, number_type, capabilities, activation_fee_cents,
                                 monthly_fee_cents, carrier_id, tenant_id, livemode, order_id, status, ordered_at)
      SELECT *, ${tenantId}::text, ${livemode}::boolean, ${orderId}::text, 'pending', ${now}::timestamptz
      FROM json_to_recordset(${recordset(rows)}) AS (
        id text, e164 text, "countryCode" text, "numberType" text, capabilities text[],
        "activationFeeCents" integer, "monthlyFeeCents" integer, "carrierId" text)
      RETURNING *`;
  }
}

function requireAsDescribed({ countryCode, numberType }: Order, offer: AvailableNumber): void {
  if (countryCode !== undefined && countryCode !== offer.countryCode) {
    throw Refusal.invalid('country_code', `does not match ${offer.e164}, which is in ${offer.countryCode}`);
  }
  if (numberType !== undefined && numberType !== offer.numberType) {
    throw Refusal.invalid('number_type', `does not match ${offer.e164}, which is ${offer.numberType}`);
  }
}
