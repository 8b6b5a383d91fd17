import { Injectable } from '@nestjs/common';
import { Equal, IsNull, Or } from 'typeorm';
import { type Capability, countryOf, type NumberType, numberTypeOf } from '#carriers';
import { Accounts, Ledger, type Posting } from '#ledger';
import {
  Clock,
  Database,
  findPage,
  found,
  given,
  newId,
  onlyRow,
  type Page,
  type PageRequest,
  Refusal,
  startOf,
} from '#platform';
import { Connections, ownedBy, type TenantRef } from '#tenancy';
import { Claims } from '../claims/claims.js';
import { Quotes } from '../prices/quotes.js';
import { firstMonthFee, monthlyFee } from './number-fees.js';
import { PhoneNumber } from './phone-number.js';

interface PortedNumber {
  readonly e164: string;
  /** Under which the digits were claimed. */
  readonly portingOrderId: string;
  readonly carrierId: string;
  readonly carrierNumberId?: string | null;
  /** By default, what the numbering plan says. */
  readonly numberType?: NumberType;
  /** By default, voice. */
  readonly capabilities?: readonly Capability[];
}

export type CalledNumber = PhoneNumber & { readonly inboundRatePerMinuteMicros: bigint };

@Injectable()
export class PhoneNumbers {
  constructor(
    private readonly db: Database,
    private readonly connections: Connections,
    private readonly claims: Claims,
    private readonly quotes: Quotes,
    private readonly accounts: Accounts,
    private readonly ledger: Ledger,
    private readonly clock: Clock,
  ) {}

  async get(tenant: TenantRef, id: string): Promise<PhoneNumber> {
    return found(await this.db.repository(PhoneNumber).findOneBy({ ...ownedBy(tenant), id }), 'number', id);
  }

  async list(
    tenant: TenantRef,
    {
      connectionId: wanted,
      ...filter
    }: Partial<Pick<PhoneNumber, 'status' | 'numberType'>> & { connectionId?: string },
    page: PageRequest,
  ): Promise<Page<PhoneNumber>> {
    const isDefault = wanted !== undefined && wanted === (await this.connections.getDefault(tenant)).id;
    const connectionId = isDefault ? Or(Equal(wanted), IsNull()) : wanted;
    return findPage(
      this.db.repository(PhoneNumber),
      { ...given({ ...filter, connectionId }), ...ownedBy(tenant) },
      page,
    );
  }

  listAll(
    filter: Partial<Pick<PhoneNumber, 'tenantId' | 'carrierId' | 'status' | 'e164'>>,
    page: PageRequest,
  ): Promise<Page<PhoneNumber>> {
    return findPage(this.db.repository(PhoneNumber), { ...given(filter), livemode: true }, page);
  }

  /**
   * Makes a ported-in number the tenant's, active at once, in the caller's transaction. It has no activation fee.
   * The rest of the month is debited whatever the balance, since a port cannot be undone. A repeat changes nothing.
   */
  adopt(tenant: TenantRef, ported: PortedNumber): Promise<PhoneNumber> {
    const { e164, portingOrderId, carrierId, carrierNumberId, capabilities = ['voice'] } = ported;
    return this.db.transaction(async () => {
      await this.accounts.lock(tenant);
      const adopted = await this.db
        .repository(PhoneNumber)
        .findOneBy({ ...ownedBy(tenant), e164, portingOrderId });
      if (adopted) return adopted;

      await this.claims.claimForPort(tenant, portingOrderId, [e164]);
      const kind = {
        countryCode: countryOf(e164) ?? '',
        numberType: ported.numberType ?? numberTypeOf(e164),
      };
      const fees = (await this.quotes.for(tenant))(kind);
      if (!fees)
        throw new Refusal(
          'number_unavailable',
          `${e164} is of a kind that has no price. The operator must set one.`,
        );

      const now = this.clock.now();
      const number = onlyRow(
        await this.db.sql<PhoneNumber>`
          INSERT INTO phone_numbers (id, tenant_id, livemode, porting_order_id, carrier_id, carrier_number_id, e164,
                                     country_code, number_type, capabilities, status, activation_fee_cents,
                                     monthly_fee_cents, ordered_at, activated_at)
          VALUES (${newId('num')}, ${tenant.tenantId}, ${tenant.livemode}, ${portingOrderId}, ${carrierId},
                  ${carrierNumberId}, ${e164}, ${kind.countryCode}, ${kind.numberType}, ${capabilities}, 'active', 0,
                  ${fees.monthlyFeeCents}, ${now}, ${now})
          RETURNING *`,
      );
      await this.ledger.post([firstMonthFee(number, now)]);
      await this.claims.drop(portingOrderId, [e164]);
      return number;
    });
  }

  /** The tenant that had these digits first, whether or not it still has. */
  async firstOwnerOf(e164: string): Promise<string | undefined> {
    const first = await this.db
      .repository(PhoneNumber)
      .findOne({ where: { e164, livemode: true }, order: { id: 'ASC' } });
    return first?.tenantId;
  }

  /** What is due on the 1st of `month`, for the numbers that were active as it began. */
  async feesFor({ tenantId, livemode }: TenantRef, month: string): Promise<Posting[]> {
    const numbers = await this.db.sql<PhoneNumber>`
      SELECT * FROM phone_numbers
      WHERE tenant_id = ${tenantId} AND livemode = ${livemode}
        AND activated_at < ${startOf(month)} AND coalesce(released_at, 'infinity') > ${startOf(month)}
      ORDER BY e164`;
    return numbers.map((number) => monthlyFee(number, month));
  }

  /** The tenant's number with these digits, unless it has been released. */
  findOwn(tenant: TenantRef, e164: string): Promise<PhoneNumber | null> {
    return this.db.repository(PhoneNumber).findOneBy({ ...ownedBy(tenant), e164, releasedAt: IsNull() });
  }

  /** The active number that a call to these digits reaches: a live one, or one in the given tenant's sandbox. */
  async findCalled(e164: string, sandboxTenantId?: string): Promise<CalledNumber | undefined> {
    const [number] = await this.db.sql<CalledNumber>`
      SELECT phone_numbers.*, inbound_rate_per_minute_micros
      FROM phone_numbers JOIN number_prices USING (country_code, number_type)
      WHERE e164 = ${e164} AND released_at IS NULL AND status = 'active'
        AND livemode = ${sandboxTenantId === undefined} AND tenant_id = coalesce(${sandboxTenantId}, tenant_id)`;
    return number;
  }
}

export function requireActivated(number: PhoneNumber): void {
  if (number.status === 'pending') {
    throw new Refusal(
      'number_not_yet_active',
      `${number.e164} is still being activated. Try again in a few seconds.`,
    );
  }
}
