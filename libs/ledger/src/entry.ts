import { Column, Entity } from 'typeorm';
import { z } from 'zod';
import { Id, Timestamp } from '#platform';
import { TenantRow } from '#tenancy';
import { type Kind, KIND_NAMES } from './kinds.js';

/** A transaction with its entry on the tenant's account, which is all that a tenant sees of it. A view. */
@Entity('ledger_postings')
export class TenantEntry extends TenantRow {
  /** Names the cause, such as `leg:leg_…`. It is unique, so a cause is posted once. */
  @Column('text') key!: string;
  @Column('text') kind!: Kind;
  @Column('bigint') amountMicros!: bigint;
  @Column('text') referenceId!: string;
  @Column('text') description!: string;
  @Column('timestamptz') createdAt!: Date;
}

export const LedgerEntryResource = z
  .object({
    id: Id('txn'),
    livemode: z.boolean(),
    kind: z.enum(KIND_NAMES),
    amount_micros: z.int().meta({ description: 'Negative for a charge.', example: -12_740 }),
    currency: z.literal('USD'),
    reference_id: Id('call').meta({ description: 'The call, payment, number or adjustment that caused it.' }),
    description: z.string().meta({ example: 'Call to +15125550123, 39 s' }),
    created_at: Timestamp,
  })
  .meta({ id: 'LedgerEntry' });
export type LedgerEntryResource = z.infer<typeof LedgerEntryResource>;

export function presentEntry(entry: TenantEntry): LedgerEntryResource {
  return {
    id: entry.id,
    livemode: entry.livemode,
    kind: entry.kind,
    amount_micros: Number(entry.amountMicros),
    currency: 'USD',
    reference_id: entry.referenceId,
    description: entry.description,
    created_at: entry.createdAt.toISOString(),
  };
}
