import { Column, Entity } from 'typeorm';
import { z } from 'zod';
import { E164, Id, Timestamp } from '#platform';
import { TenantRow } from '#tenancy';

const STATUSES = ['pending', 'active', 'failed'] as const;

/** Ties a number to an address. This view has those that are not deleted, of numbers that are not released. */
@Entity('standing_emergency_endpoints')
export class EmergencyEndpoint extends TenantRow {
  @Column('text') phoneNumberId!: string;
  @Column('text') e164!: string;
  @Column('text') countryCode!: string;
  @Column('text') carrierId!: string;
  @Column('text') addressId!: string;
  @Column('text') status!: (typeof STATUSES)[number];
  /** The last address that was confirmed, which may be an earlier one. */
  @Column('text', { nullable: true }) registeredId!: string | null;
  @Column('timestamptz') createdAt!: Date;
}

/** In doubt the call goes through: only a number that no carrier has ever located, nor is about to, is uncovered. */
export function covers({ status, registeredId }: EmergencyEndpoint): boolean {
  return status !== 'failed' || registeredId !== null;
}

export const EmergencyEndpointResource = z
  .object({
    id: Id('eend'),
    livemode: z.boolean(),
    phone_number_id: Id('num'),
    phone_number: E164,
    emergency_address_id: Id('eaddr'),
    status: z
      .enum(STATUSES)
      .meta({ description: "Of the address's registration. `failed`: the carrier could not validate it." }),
    covered: z.boolean().meta({ description: 'Whether the number may call 911.' }),
    created_at: Timestamp,
  })
  .meta({ id: 'EmergencyEndpoint' });
export type EmergencyEndpointResource = z.infer<typeof EmergencyEndpointResource>;

export function presentEndpoint(endpoint: EmergencyEndpoint): EmergencyEndpointResource {
  return {
    id: endpoint.id,
    livemode: endpoint.livemode,
    phone_number_id: endpoint.phoneNumberId,
    phone_number: endpoint.e164,
    emergency_address_id: endpoint.addressId,
    status: endpoint.status,
    covered: covers(endpoint),
    created_at: endpoint.createdAt.toISOString(),
  };
}
