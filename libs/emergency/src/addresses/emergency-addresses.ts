import { Injectable } from '@nestjs/common';
import { IsNull } from 'typeorm';
import { Clock, Database, findPage, found, newId, type Page, type PageRequest, Refusal } from '#platform';
import { ownedBy, type TenantRef, Tenants } from '#tenancy';
import { requirePlausible } from './address-rules.js';
import { EmergencyAddress } from './address.js';

type NewAddress = Omit<EmergencyAddress, keyof TenantRef | 'id' | 'name' | 'createdAt' | 'deletedAt'> & {
  /** By default, the tenant's. */
  readonly name?: string;
};

@Injectable()
export class EmergencyAddresses {
  constructor(
    private readonly db: Database,
    private readonly tenants: Tenants,
    private readonly clock: Clock,
  ) {}

  async create(tenant: TenantRef, fields: NewAddress): Promise<EmergencyAddress> {
    requirePlausible(fields);
    const name = fields.name ?? (await this.tenants.get(tenant.tenantId)).name;
    const address = {
      id: newId('eaddr'),
      ...ownedBy(tenant),
      ...fields,
      name,
      createdAt: this.clock.now(),
      deletedAt: null,
    };
    await this.db.repository(EmergencyAddress).insert(address);
    return address;
  }

  /** In a transaction, the address cannot be deleted until that ends. */
  async get(tenant: TenantRef, id: string): Promise<EmergencyAddress> {
    const [address] = await this.db.sql<EmergencyAddress>`
      SELECT * FROM emergency_addresses
      WHERE id = ${id} AND tenant_id = ${tenant.tenantId} AND livemode = ${tenant.livemode} AND deleted_at IS NULL
      FOR SHARE`;
    return found(address, 'emergency address', id);
  }

  list(tenant: TenantRef, page: PageRequest): Promise<Page<EmergencyAddress>> {
    return findPage(this.db.repository(EmergencyAddress), { ...ownedBy(tenant), deletedAt: IsNull() }, page);
  }

  delete(tenant: TenantRef, id: string): Promise<void> {
    return this.db.transaction(async () => {
      const { affected } = await this.db
        .repository(EmergencyAddress)
        .update({ ...ownedBy(tenant), id, deletedAt: IsNull() }, { deletedAt: this.clock.now() });
      if (affected === 0) throw Refusal.notFound('emergency address', id);

      const [user] = await this.db.sql<{
        e164: string;
      }>`SELECT e164 FROM standing_emergency_endpoints WHERE address_id = ${id} LIMIT 1`;
      if (user)
        throw new Refusal(
          'resource_in_use',
          `${user.e164} has this address. Give its endpoint another first.`,
        );
    });
  }
}
