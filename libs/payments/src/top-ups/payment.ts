import { Column, Entity } from 'typeorm';
import { z } from 'zod';
import { Id, Refusal, Timestamp } from '#platform';
import { TenantRow } from '#tenancy';
import type { Realm } from '../stripe/stripe.settings.js';

export const PAYMENT_STATUSES = ['pending', 'requires_action', 'succeeded', 'failed'] as const;
export type PaymentStatus = (typeof PAYMENT_STATUSES)[number];

const SOURCES = ['manual', 'auto_recharge'] as const;

/** An inquiry is a question from the card's bank. It moves no money, and is `closed` unless it escalates. */
const DISPUTE_STATUSES = ['inquiry', 'open', 'won', 'lost', 'closed'] as const;
export type DisputeStatus = (typeof DISPUTE_STATUSES)[number];

const MIN_PAYMENT_CENTS = 100;

/** News can arrive out of order, so a payment only moves forward. Money that did arrive always counts. */
export const NEXT_STATUSES: Record<PaymentStatus, readonly PaymentStatus[]> = {
  pending: ['requires_action', 'succeeded', 'failed'],
  requires_action: ['succeeded', 'failed'],
  failed: ['succeeded'],
  succeeded: [],
};

@Entity('payments')
export class Payment extends TenantRow {
  @Column('text') realm!: Realm;
  /** The request that made it. A retry of that request finds this row instead of making another. */
  @Column('text') operationId!: string;
  @Column('text') source!: (typeof SOURCES)[number];
  @Column('integer') amountCents!: number;
  @Column('integer') amountRefundedCents!: number;
  @Column('integer') amountDisputedCents!: number;
  @Column('text') status!: PaymentStatus;
  @Column('text', { nullable: true }) disputeStatus!: DisputeStatus | null;
  @Column('text', { nullable: true }) failureMessage!: string | null;
  @Column('text') stripeCustomerId!: string;
  @Column('text') stripePaymentMethodId!: string;
  @Column('text', { nullable: true }) stripePaymentIntentId!: string | null;
  /** Counts the changes to its refunds and disputes, so that news read before one of them is known as stale. */
  @Column('integer') revision!: number;
  /** When to ask Stripe about it next. Null once only an event can bring news. */
  @Column('timestamptz', { nullable: true }) reconcileAt!: Date | null;
  @Column('timestamptz') createdAt!: Date;
}

export const PaymentResource = z
  .object({
    id: Id('pay'),
    livemode: z.boolean(),
    amount_cents: z.int().meta({ example: 5000 }),
    amount_refunded_cents: z.int().meta({ description: 'Refunds that failed do not count.', example: 0 }),
    amount_disputed_cents: z
      .int()
      .meta({ description: 'Taken back by chargebacks that are open or lost.', example: 0 }),
    currency: z.literal('USD'),
    status: z.enum(PAYMENT_STATUSES),
    source: z.enum(SOURCES),
    dispute_status: z.enum(DISPUTE_STATUSES).nullable().meta({ example: null }),
    failure_message: z.string().nullable().meta({ example: null }),
    stripe_payment_intent_id: z.string().nullable().meta({ example: 'pi_3MtwBwLkdIwHu7ix' }),
    created_at: Timestamp,
  })
  .meta({ id: 'Payment' });
export type PaymentResource = z.infer<typeof PaymentResource>;

export const OperatorPaymentResource = PaymentResource.extend({ tenant_id: Id('ten') }).meta({
  id: 'OperatorPayment',
});
export type OperatorPaymentResource = z.infer<typeof OperatorPaymentResource>;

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
    amount_refunded_cents: payment.amountRefundedCents,
    amount_disputed_cents: payment.amountDisputedCents,
    currency: 'USD',
    status: payment.status,
    source: payment.source,
    dispute_status: payment.disputeStatus,
    failure_message: payment.failureMessage,
    stripe_payment_intent_id: payment.stripePaymentIntentId,
    created_at: payment.createdAt.toISOString(),
  };
}

export function presentPaymentToOperator(payment: Payment): OperatorPaymentResource {
  return { ...presentPayment(payment), tenant_id: payment.tenantId };
}

export function requireMinimum(amountCents: number): void {
  if (amountCents >= MIN_PAYMENT_CENTS) return;
  const message = `amount_cents must be at least ${MIN_PAYMENT_CENTS}`;
  throw new Refusal('topup_amount_too_low', `${message}.`, [{ field: 'amount_cents', message }]);
}
