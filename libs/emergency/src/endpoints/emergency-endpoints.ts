import { Injectable } from '@nestjs/common';
import { INVENTORY } from '#carriers';
import { type PhoneNumber, requireActivated } from '#numbers';
import {
  Chores,
  Clock,
  Database,
  findPage,
  found,
  newId,
  type Page,
  type PageRequest,
  Refusal,
} from '#platform';
import { ownedBy, type TenantRef } from '#tenancy';
import { homeCountryOf } from '../addresses/address-rules.js';
import { EmergencyAddresses } from '../addresses/emergency-addresses.js';
import { covers, EmergencyEndpoint } from './endpoint.js';
import { REGISTER_ENDPOINTS } from './registrar.js';

@Injectable()
export class EmergencyEndpoints {
  constructor(
    private readonly db: Database,
    private readonly addresses: EmergencyAddresses,
    private readonly chores: Chores,
    private readonly clock: Clock,
  ) {}

  create(tenant: TenantRef, number: PhoneNumber, addressId: string): Promise<EmergencyEndpoint> {
    return this.db.transaction(async () => {
      requireActivated(number);
      if (number.status !== 'active')
        throw Refusal.invalid('phone_number', `must be active, and ${number.e164} is ${number.status}`);
      const [created] = await this.db.sql<{ id: string }>`
        INSERT INTO emergency_endpoints (id, tenant_id, livemode, phone_number_id, address_id, status, created_at)
        VALUES (${newId('eend')}, ${tenant.tenantId}, ${tenant.livemode}, ${number.id},
                ${(await this.addresses.get(tenant, addressId)).id}, 'pending', ${this.clock.now()})
        ON CONFLICT DO NOTHING RETURNING id`;
      if (!created) {
        throw new Refusal(
          'resource_in_use',
          `${number.e164} has an emergency endpoint. PATCH that one to change its address.`,
        );
      }
      return this.move(tenant, created.id, addressId);
    });
  }

  /** Gives the endpoint this address. The number stays covered meanwhile. */
  move(tenant: TenantRef, id: string, addressId: string): Promise<EmergencyEndpoint> {
    return this.db.transaction(async () => {
      const endpoint = await this.get(tenant, id);
      const { countryCode } = await this.addresses.get(tenant, addressId);
      if (countryCode !== homeCountryOf(endpoint.countryCode)) {
        throw Refusal.invalid(
          'emergency_address_id',
          `is in ${countryCode}, but ${endpoint.e164} is a ${endpoint.countryCode} number`,
        );
      }

      const now = this.clock.now();
      const waits = needsCarrier(endpoint);
      await this.db.sql`
        UPDATE emergency_endpoints
        SET address_id = ${addressId}, status = ${waits ? 'pending' : 'active'}, revision = revision + 1,
            sync_at = ${waits ? now : null}, registered_id = coalesce(${waits ? null : addressId}, registered_id)
        WHERE id = ${id}`;
      if (waits) this.chores.wake(REGISTER_ENDPOINTS);
      return this.get(tenant, id);
    });
  }

  async delete(tenant: TenantRef, id: string): Promise<void> {
    const now = this.clock.now();
    const syncAt = needsCarrier(await this.get(tenant, id)) ? now : null;
    await this.db
      .sql`UPDATE emergency_endpoints SET deleted_at = ${now}, sync_at = ${syncAt}, revision = revision + 1 WHERE id = ${id}`;
    this.chores.wake(REGISTER_ENDPOINTS);
  }

  async get(tenant: TenantRef, id: string): Promise<EmergencyEndpoint> {
    return found(
      await this.db.repository(EmergencyEndpoint).findOneBy({ ...ownedBy(tenant), id }),
      'emergency endpoint',
      id,
    );
  }

  list(tenant: TenantRef, page: PageRequest): Promise<Page<EmergencyEndpoint>> {
    return findPage(this.db.repository(EmergencyEndpoint), ownedBy(tenant), page);
  }

  /** In E.164, and in the order in which they were given an address. */
  async coveredNumbers(tenant: TenantRef): Promise<string[]> {
    const endpoints = await this.db
      .repository(EmergencyEndpoint)
      .find({ where: ownedBy(tenant), order: { id: 'ASC' } });
    return endpoints.filter(covers).map(({ e164 }) => e164);
  }

  async isCovered(number: PhoneNumber): Promise<boolean> {
    const endpoint = await this.db.repository(EmergencyEndpoint).findOneBy({ phoneNumberId: number.id });
    return endpoint !== null && covers(endpoint);
  }
}

/** The operator registers the addresses of its own inventory, and nobody those of the sandbox. */
function needsCarrier({ livemode, carrierId }: EmergencyEndpoint): boolean {
  return livemode && carrierId !== INVENTORY;
}
