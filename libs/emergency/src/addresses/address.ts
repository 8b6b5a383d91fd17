import { Column, Entity } from 'typeorm';
import { z } from 'zod';
import type { CivicAddress } from '#carriers';
import { Id, Timestamp } from '#platform';
import { TenantRow } from '#tenancy';

export const EMERGENCY_COUNTRIES = ['US', 'CA'] as const;
export type EmergencyCountry = (typeof EMERGENCY_COUNTRIES)[number];

/** Where help is sent. It never changes, because a carrier has validated it as it is. */
@Entity('emergency_addresses')
export class EmergencyAddress extends TenantRow implements CivicAddress {
  @Column('text') name!: string;
  @Column('text') streetAddress!: string;
  @Column('text', { nullable: true }) extendedAddress!: string | null;
  @Column('text') locality!: string;
  @Column('text') administrativeArea!: string;
  @Column('text') postalCode!: string;
  @Column('text') countryCode!: EmergencyCountry;
  @Column('timestamptz') createdAt!: Date;
  @Column('timestamptz', { nullable: true }) deletedAt!: Date | null;
}

export const EmergencyAddressResource = z
  .object({
    id: Id('eaddr'),
    livemode: z.boolean(),
    name: z.string().meta({ description: 'Who the dispatcher is told is calling.', example: 'Yourco Voice' }),
    street_address: z.string().meta({ example: '1 Example St' }),
    extended_address: z.string().nullable().meta({ example: 'Suite 200' }),
    locality: z.string().meta({ example: 'Austin' }),
    administrative_area: z.string().meta({ example: 'TX' }),
    postal_code: z.string().meta({ example: '78701' }),
    country_code: z.enum(EMERGENCY_COUNTRIES),
    created_at: Timestamp,
  })
  .meta({ id: 'EmergencyAddress' });
export type EmergencyAddressResource = z.infer<typeof EmergencyAddressResource>;

export function presentAddress(address: EmergencyAddress): EmergencyAddressResource {
  return {
    id: address.id,
    livemode: address.livemode,
    name: address.name,
    street_address: address.streetAddress,
    extended_address: address.extendedAddress,
    locality: address.locality,
    administrative_area: address.administrativeArea,
    postal_code: address.postalCode,
    country_code: address.countryCode,
    created_at: address.createdAt.toISOString(),
  };
}
