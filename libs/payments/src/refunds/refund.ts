import { Column, Entity } from 'typeorm';
import { z } from 'zod';
import { Id, Timestamp } from '#platform';
import { TenantRow } from '#tenancy';

const STATUSES = ['pending', 'succeeded', 'failed'] as const;
export type RefundStatus = (typeof STATUSES)[number];

/** The card's bank can send a refund back weeks after it succeeded. */
export const NEXT_STATUSES: Record<RefundStatus, readonly RefundStatus[]> = {
  pending: ['succeeded', 'failed'],
  succeeded: ['failed'],
  failed: [],
};

@Entity('refunds')
export class Refund extends TenantRow {
  @Column('text') paymentId!: string;
  /** The request that made it. Null if it was made in Stripe's dashboard. */
  @Column('text', { nullable: true }) operationId!: string | null;
  @Column('integer') amountCents!: number;
  @Column('text') status!: RefundStatus;
  @Column('text', { nullable: true }) reason!: string | null;
  @Column('text', { nullable: true }) failureMessage!: string | null;
  /** Null until Stripe is known to have it. */
  @Column('text', { nullable: true }) stripeRefundId!: string | null;
  /** When to ask Stripe about it next, for as long as it is pending. */
  @Column('timestamptz', { nullable: true }) reconcileAt!: Date | null;
  @Column('timestamptz') createdAt!: Date;
}

/** What it has taken from the tenant's balance. Stripe takes the money as soon as it accepts a refund. */
export function debitedCents({ stripeRefundId, status, amountCents }: Refund): number {
  return stripeRefundId === null || status === 'failed' ? 0 : amountCents;
}

export const RefundResource = z
  .object({
    id: Id('ref'),
    payment_id: Id('pay'),
    livemode: z.boolean(),
    amount_cents: z.int().meta({ example: 2000 }),
    currency: z.literal('USD'),
    status: z.enum(STATUSES),
    source: z.enum(['api', 'stripe']).meta({ description: "`stripe` if it was made in Stripe's dashboard." }),
    reason: z.string().nullable().meta({ example: 'Topped up twice by mistake' }),
    failure_message: z.string().nullable().meta({ example: null }),
    stripe_refund_id: z.string().nullable().meta({ example: 're_1Nispe2eZvKYlo2C' }),
    created_at: Timestamp,
  })
  .meta({ id: 'Refund' });
export type RefundResource = z.infer<typeof RefundResource>;

export function presentRefund(refund: Refund): RefundResource {
  return {
    id: refund.id,
    payment_id: refund.paymentId,
    livemode: refund.livemode,
    amount_cents: refund.amountCents,
    currency: 'USD',
    status: refund.status,
    source: refund.operationId === null ? 'stripe' : 'api',
    reason: refund.reason,
    failure_message: refund.failureMessage,
    stripe_refund_id: refund.stripeRefundId,
    created_at: refund.createdAt.toISOString(),
  };
}
