import { Injectable } from '@nestjs/common';
import { Egress } from '#egress';
import { Clock, Database, onlyRow, Refusal } from '#platform';
import type { TenantRef } from '#tenancy';
import { newSuffix } from '../device-rules.js';
import type { Device } from '../device.js';
import { Registrations } from '../registrations/registrations.js';
import type { AuthBackend } from './auth-backend.js';

@Injectable()
export class AuthBackends {
  constructor(
    private readonly db: Database,
    private readonly egress: Egress,
    private readonly registrations: Registrations,
    private readonly clock: Clock,
  ) {}

  async set({ tenantId, livemode }: TenantRef, url: string): Promise<AuthBackend> {
    const problem = this.egress.problemWith(url);
    if (problem !== undefined) throw Refusal.invalid('url', `is not allowed: ${problem}`);
    return onlyRow(
      await this.db.sql<AuthBackend>`
        INSERT INTO sip_auth_backends (tenant_id, livemode, url, suffix, updated_at)
        VALUES (${tenantId}, ${livemode}, ${url}, ${newSuffix()}, ${this.clock.now()})
        ON CONFLICT (tenant_id, livemode) DO UPDATE
          SET url = excluded.url, updated_at = excluded.updated_at, last_error = NULL, last_error_at = NULL
        RETURNING *`,
    );
  }

  async get({ tenantId, livemode }: TenantRef): Promise<AuthBackend> {
    const [backend] = await this.db.sql<AuthBackend>`
      SELECT * FROM sip_auth_backends WHERE tenant_id = ${tenantId} AND livemode = ${livemode} AND url IS NOT NULL`;
    if (backend) return backend;
    throw new Refusal(
      'not_found',
      'You have no authentication back end. Set one with PUT /v1/sip-auth-backend.',
    );
  }

  async withSuffix(suffix: string): Promise<AuthBackend | undefined> {
    const [backend] = await this.db.sql<AuthBackend>`
      SELECT * FROM sip_auth_backends WHERE suffix = ${suffix} AND url IS NOT NULL`;
    return backend;
  }

  /** Its users are signed out. Their devices stay, and work again if a back end is set again. */
  delete(tenant: TenantRef): Promise<void> {
    return this.db.transaction(async () => {
      const { suffix } = await this.get(tenant);
      await this.db.sql`UPDATE sip_auth_backends SET url = NULL WHERE suffix = ${suffix}`;
      const signedIn = await this.db.sql<Device>`
        SELECT * FROM sip_devices
        WHERE tenant_id = ${tenant.tenantId} AND livemode = ${tenant.livemode} AND sealed_password IS NULL
          AND id IN (SELECT device_id FROM sip_registrations)
        ORDER BY id FOR NO KEY UPDATE`;
      for (const device of signedIn) await this.registrations.dropAll(device, 'backend_removed');
    });
  }

  /** A phone is told only that it cannot sign in, so this is where the tenant learns why. */
  async noteError({ suffix, url }: AuthBackend, message: string): Promise<void> {
    await this.db.sql`
      UPDATE sip_auth_backends SET last_error = ${message}, last_error_at = ${this.clock.now()}
      WHERE suffix = ${suffix} AND url = ${url}`;
  }
}
