import { Column, Entity } from 'typeorm';
import { z } from 'zod';
import { Id, Timestamp } from '#platform';
import { TenantRow } from '#tenancy';

export const PAYMENT_STATUSES = ['pending', 'requires_action', 'succeeded', 'failed'] as const;
export type PaymentStatus = (typeof PAYMENT_STATUSES)[number];

/** News can arrive out of order, so a payment only moves forward. Money that did arrive always counts. */
export const NEXT_STATUSES: Record<PaymentStatus, readonly PaymentStatus[]> = {
  pending: ['requires_action', 'succeeded', 'failed'],
  requires_action: ['succeeded', 'failed'],
  failed: ['succeeded'],
  succeeded: [],
};

@Entity('payments')
export class Payment extends TenantRow {
  /** The request that made it. A retry of that request finds this row instead of making another. */
  @Column('text') operationId!: string;
  @Column('integer') amountCents!: number;
  @Column('text') status!: PaymentStatus;
  @Column('text', { nullable: true }) failureMessage!: string | null;
  @Column('text') stripeCustomerId!: string;
  @Column('text') stripePaymentMethodId!: string;
  @Column('text', { nullable: true }) stripePaymentIntentId!: string | null;
  /** When to ask Stripe about it next. Null once there is nothing left to learn. */
  @Column('timestamptz', { nullable: true }) reconcileAt!: Date | null;
  @Column('timestamptz') createdAt!: Date;
}

export const PaymentResource = z
  .object({
    id: Id('pay'),
    livemode: z.boolean(),
    amount_cents: z.int().meta({ example: 5000 }),
    currency: z.literal('USD'),
    status: z.enum(PAYMENT_STATUSES),
    failure_message: z.string().nullable().meta({ example: null }),
    stripe_payment_intent_id: z.string().nullable().meta({ example: 'pi_3MtwBwLkdIwHu7ix' }),
    created_at: Timestamp,
  })
  .meta({ id: 'Payment' });
export type PaymentResource = z.infer<typeof PaymentResource>;

export const TopUpResource = z
  .object({
    payment_id: Id('pay'),
    status: z.enum(PAYMENT_STATUSES),
    client_secret: z.string().nullable().meta({
      description: 'If the status is `requires_action`, pass it to `stripe.confirmCardPayment()`.',
      example: 'pi_…_secret_…',
    }),
    amount_cents: z.int().meta({ example: 5000 }),
    currency: z.literal('USD'),
  })
  .meta({ id: 'TopUp' });
export type TopUpResource = z.infer<typeof TopUpResource>;

export function presentPayment(payment: Payment): PaymentResource {
  return {
    id: payment.id,
    livemode: payment.livemode,
    amount_cents: payment.amountCents,
    currency: 'USD',
    status: payment.status,
    failure_message: payment.failureMessage,
    stripe_payment_intent_id: payment.stripePaymentIntentId,
    created_at: payment.createdAt.toISOString(),
  };
}
