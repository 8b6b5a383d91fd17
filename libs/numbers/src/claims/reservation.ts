import { Column, Entity } from 'typeorm';
import { z } from 'zod';
import { E164, Id, Timestamp } from '#platform';
import { TenantRow } from '#tenancy';

@Entity('number_reservations')
export class Reservation extends TenantRow {
  @Column('text', { array: true }) phoneNumbers!: string[];
  /** Those that their vendor has not promised to keep from its other customers. */
  @Column('text', { array: true }) notGuaranteed!: string[];
  @Column('timestamptz') createdAt!: Date;
  @Column('timestamptz') expiresAt!: Date;
}

export const ReservationResource = z
  .object({
    id: Id('resv'),
    livemode: z.boolean(),
    status: z.enum(['active', 'expired']),
    phone_numbers: z.array(E164),
    not_guaranteed: z.array(E164).meta({
      description: 'No other tenant can have these either, but their carrier may still sell them elsewhere.',
    }),
    created_at: Timestamp,
    expires_at: Timestamp,
  })
  .meta({ id: 'NumberReservation' });
export type ReservationResource = z.infer<typeof ReservationResource>;

export function presentReservation(reservation: Reservation, now: Date): ReservationResource {
  return {
    id: reservation.id,
    livemode: reservation.livemode,
    status: reservation.expiresAt > now ? 'active' : 'expired',
    phone_numbers: reservation.phoneNumbers,
    not_guaranteed: reservation.notGuaranteed,
    created_at: reservation.createdAt.toISOString(),
    expires_at: reservation.expiresAt.toISOString(),
  };
}
