import { Injectable } from '@nestjs/common';
import { IsNull } from 'typeorm';
import { Clock, Database, findPage, found, type Page, type PageRequest } from '#platform';
import { ownedBy, type TenantRef } from '#tenancy';
import { VerifiedCallerId } from './verified-caller-id.js';

@Injectable()
export class VerifiedCallerIds {
  constructor(
    private readonly db: Database,
    private readonly clock: Clock,
  ) {}

  async get(tenant: TenantRef, id: string): Promise<VerifiedCallerId> {
    const callerId = await this.db
      .repository(VerifiedCallerId)
      .findOneBy({ ...ownedBy(tenant), id, deletedAt: IsNull() });
    return found(callerId, 'caller ID', id);
  }

  list(tenant: TenantRef, page: PageRequest): Promise<Page<VerifiedCallerId>> {
    return findPage(this.db.repository(VerifiedCallerId), { ...ownedBy(tenant), deletedAt: IsNull() }, page);
  }

  async delete(tenant: TenantRef, id: string): Promise<void> {
    await this.get(tenant, id);
    await this.db.repository(VerifiedCallerId).update({ id }, { deletedAt: this.clock.now() });
  }

  /** The proof lapses when another tenant comes to own the number. */
  async isVerified({ tenantId, livemode }: TenantRef, e164: string): Promise<boolean> {
    const proofs = await this.db.sql`
      SELECT FROM verified_caller_ids proof
      WHERE tenant_id = ${tenantId} AND livemode = ${livemode} AND e164 = ${e164} AND deleted_at IS NULL
        AND verified_at IS NOT NULL
        AND NOT EXISTS (
          SELECT FROM phone_numbers number
          WHERE number.e164 = ${e164} AND number.livemode AND proof.livemode AND released_at IS NULL
            AND number.tenant_id <> proof.tenant_id AND activated_at > verified_at)`;
    return proofs.length > 0;
  }
}
