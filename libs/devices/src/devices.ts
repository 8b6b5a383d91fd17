import { Injectable } from '@nestjs/common';
import { Database } from '#platform';
import type { TenantRef } from '#tenancy';
import type { Device } from './device.js';

@Injectable()
export class Devices {
  constructor(private readonly db: Database) {}

  /** By id, username or extension, which can never be mistaken for one another. */
  async find(tenant: TenantRef, reference: string): Promise<Device | null> {
    const [device] = await this.db.sql<Device>`
      SELECT * FROM sip_devices
      WHERE tenant_id = ${tenant.tenantId} AND livemode = ${tenant.livemode} AND deleted_at IS NULL
        AND (id = ${reference}::text OR username = ${reference} OR extension = ${reference})`;
    return device ?? null;
  }
}
