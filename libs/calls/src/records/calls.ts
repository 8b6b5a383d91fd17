import { Injectable } from '@nestjs/common';
import { type FindOptionsWhere, IsNull } from 'typeorm';
import { Database, findPage, found, given, onlyRow, type Page, type PageRequest } from '#platform';
import { ownedBy, type TenantRef } from '#tenancy';
import { Call, type CallRecord, type Leg } from './call.js';

type CallFilter = Partial<Pick<Call, 'status' | 'direction' | 'fromNumber' | 'toNumber'>> & {
  customerReference?: string;
};

/** Reads calls. */
@Injectable()
export class Calls {
  constructor(private readonly db: Database) {}

  async get(tenant: TenantRef, id: string): Promise<CallRecord> {
    const call = found(await this.db.repository(Call).findOneBy({ ...ownedBy(tenant), id }), 'call', id);
    return onlyRow(await this.withLegs([call]));
  }

  list(tenant: TenantRef, filter: CallFilter, page: PageRequest): Promise<Page<CallRecord>> {
    return this.page({ ...given(filter), ...ownedBy(tenant) }, page);
  }

  listActive(tenant: TenantRef, page: PageRequest): Promise<Page<CallRecord>> {
    return this.page({ ...ownedBy(tenant), endedAt: IsNull() }, page);
  }

  async countActive(tenant: TenantRef): Promise<number> {
    const rows = await this.db.sql<{ count: number }>`
      SELECT count(*)::integer FROM calls
      WHERE tenant_id = ${tenant.tenantId} AND livemode = ${tenant.livemode} AND ended_at IS NULL`;
    return onlyRow(rows).count;
  }

  async withLegs(calls: readonly Call[]): Promise<CallRecord[]> {
    const legs = await this.db.sql<Leg>`
      SELECT * FROM legs WHERE call_id = ANY(${calls.map((call) => call.id)}::text[]) ORDER BY id`;
    const legsByCall = Map.groupBy(legs, (leg) => leg.callId);
    return calls.map((call) => {
      const [first, ...others] = legsByCall.get(call.id) ?? [];
      if (!first) throw new Error(`${call.id} has no legs`);
      return { call, legs: [first, ...others] };
    });
  }

  private async page(where: FindOptionsWhere<Call>, request: PageRequest): Promise<Page<CallRecord>> {
    const page = await findPage(this.db.repository(Call), where, request);
    return { ...page, data: await this.withLegs(page.data) };
  }
}
