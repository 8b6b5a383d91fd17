import { Injectable } from '@nestjs/common';
import { IsNull } from 'typeorm';
import type { Posting } from '#ledger';
import { Database, findPage, found, given, type Page, type PageRequest, Refusal, startOf } from '#platform';
import { Connections, ownedBy, type TenantRef } from '#tenancy';
import { monthlyFee } from './number-fees.js';
import { PhoneNumber } from './phone-number.js';

export type CalledNumber = PhoneNumber & { readonly inboundRatePerMinuteMicros: bigint };

@Injectable()
export class PhoneNumbers {
  constructor(
    private readonly db: Database,
    private readonly connections: Connections,
  ) {}

  async get(tenant: TenantRef, id: string): Promise<PhoneNumber> {
    return found(await this.db.repository(PhoneNumber).findOneBy({ ...ownedBy(tenant), id }), 'number', id);
  }

  list(
    tenant: TenantRef,
    filter: Partial<Pick<PhoneNumber, 'status' | 'numberType'>> & { connectionId?: string },
    page: PageRequest,
  ): Promise<Page<PhoneNumber>> {
    return findPage(this.db.repository(PhoneNumber), { ...given(filter), ...ownedBy(tenant) }, page);
  }

  async configure(
    tenant: TenantRef,
    id: string,
    changes: Partial<Pick<PhoneNumber, 'connectionId' | 'customerReference'>>,
  ): Promise<PhoneNumber> {
    requireActivated(await this.get(tenant, id));
    if (changes.connectionId) await this.connections.get(tenant, changes.connectionId);
    await this.db.repository(PhoneNumber).update({ id }, { id, ...given(changes) });
    return this.get(tenant, id);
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
