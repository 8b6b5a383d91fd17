import { Column, Entity } from 'typeorm';
import { z } from 'zod';
import { E164, Id, iso, Timestamp } from '#platform';
import { TenantRow } from '#tenancy';

export const MAX_GUESSES = 5;

/** One attempt to prove that a number elsewhere is the tenant's, and once it succeeds, the right to call from it. */
@Entity('verified_caller_ids')
export class VerifiedCallerId extends TenantRow {
  @Column('text') e164!: string;
  @Column('text') callId!: string;
  @Column('bytea') sealedCode!: Buffer;
  @Column('integer') guesses!: number;
  @Column('timestamptz') expiresAt!: Date;
  @Column('timestamptz', { nullable: true }) verifiedAt!: Date | null;
  @Column('timestamptz') createdAt!: Date;
  /** The row stays, because it counts towards the limit on calls to its number. */
  @Column('timestamptz', { nullable: true }) deletedAt!: Date | null;
}

export const VerifiedCallerIdResource = z
  .object({
    id: Id('vcid'),
    livemode: z.boolean(),
    phone_number: E164,
    status: z.enum(['pending', 'verified', 'expired']),
    call_id: Id('call').meta({ description: 'The call that gave the code.' }),
    expires_at: Timestamp.nullable().meta({
      description: 'When the code stops working. Null once it is verified.',
    }),
    verified_at: Timestamp.nullable(),
    created_at: Timestamp,
  })
  .meta({ id: 'VerifiedCallerId' });
export type VerifiedCallerIdResource = z.infer<typeof VerifiedCallerIdResource>;

export function statusOf(
  { verifiedAt, expiresAt, guesses }: VerifiedCallerId,
  now: Date,
): VerifiedCallerIdResource['status'] {
  if (verifiedAt) return 'verified';
  return expiresAt > now && guesses < MAX_GUESSES ? 'pending' : 'expired';
}

export function presentCallerId(callerId: VerifiedCallerId, now: Date): VerifiedCallerIdResource {
  return {
    id: callerId.id,
    livemode: callerId.livemode,
    phone_number: callerId.e164,
    status: statusOf(callerId, now),
    call_id: callerId.callId,
    expires_at: callerId.verifiedAt ? null : callerId.expiresAt.toISOString(),
    verified_at: iso(callerId.verifiedAt),
    created_at: callerId.createdAt.toISOString(),
  };
}
