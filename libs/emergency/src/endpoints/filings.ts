import { Injectable } from '@nestjs/common';
import { Column, Entity, In, PrimaryColumn } from 'typeorm';
import { z } from 'zod';
import {
  Database,
  E164,
  findPage,
  found,
  Id,
  mapPage,
  type Page,
  type PageRequest,
  Refusal,
} from '#platform';
import { EmergencyAddress, EmergencyAddressResource, presentAddress } from '../addresses/address.js';

/** A view: the live numbers of the inventory whose address is not the one that the operator has filed. */
@Entity('emergency_filings')
export class Filing {
  /** The number's id. */
  @PrimaryColumn('text') id!: string;
  @Column('text') tenantId!: string;
  @Column('text') e164!: string;
  @Column('text', { nullable: true }) addressId!: string | null;
}

export const FilingResource = z
  .object({
    id: Id('num'),
    tenant_id: Id('ten'),
    phone_number: E164,
    address: EmergencyAddressResource.nullable().meta({
      description: 'Null if the address on file is to be removed.',
    }),
  })
  .meta({ id: 'EmergencyFiling' });
export type FilingResource = z.infer<typeof FilingResource>;

/** What the operator has yet to tell its own 911 provider. */
@Injectable()
export class Filings {
  constructor(private readonly db: Database) {}

  async list(request: PageRequest): Promise<Page<FilingResource>> {
    const page = await findPage(this.db.repository(Filing), {}, request);
    const ids = page.data.flatMap(({ addressId }) => addressId ?? []);
    const addresses = (await this.db.repository(EmergencyAddress).findBy({ id: In(ids) })).map(
      presentAddress,
    );
    return mapPage(page, ({ id, tenantId, e164, addressId }) => ({
      id,
      tenant_id: tenantId,
      phone_number: e164,
      address: addresses.find((address) => address.id === addressId) ?? null,
    }));
  }

  /** The operator names what it filed, so that a move in the meantime is not marked as done too. */
  async markFiled(numberId: string, addressId: string | null): Promise<void> {
    const filing = found(await this.db.repository(Filing).findOneBy({ id: numberId }), 'filing', numberId);
    if (filing.addressId !== addressId) {
      throw Refusal.invalid(
        'emergency_address_id',
        `is not what ${filing.e164} now needs; read the filings again`,
      );
    }
    await this.db.sql`
      INSERT INTO filed_emergency_addresses (phone_number_id, address_id) VALUES (${numberId}, ${addressId})
      ON CONFLICT (phone_number_id) DO UPDATE SET address_id = excluded.address_id`;
  }
}
