import { Injectable } from '@nestjs/common';
import { IsNull, Not } from 'typeorm';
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

  isVerified(tenant: TenantRef, e164: string): Promise<boolean> {
    return this.db
      .repository(VerifiedCallerId)
      .existsBy({ ...ownedBy(tenant), e164, verifiedAt: Not(IsNull()), deletedAt: IsNull() });
  }
}
