import { Injectable } from '@nestjs/common';
import {
  type Chore,
  Clock,
  Database,
  DAY_MS,
  HOUR_MS,
  type Job,
  MINUTE_MS,
  Outbox,
  SECOND_MS,
} from '#platform';
import { StripeAccounts } from '../stripe/stripe-accounts.js';
import { Payment } from './payment.js';
import { Payments } from './payments.js';

export interface PaymentToSync {
  readonly paymentId: string;
}

export const SYNC_PAYMENT: Job<PaymentToSync> = { queue: 'sync-payment' };
export const RECONCILE_PAYMENTS: Chore = { name: 'reconcile-payments', everyMs: 15 * SECOND_MS };

const BATCH = 100;
/** Past the life of an idempotency key, nobody can still complete a payment that never reached Stripe. */
const ABANDONED_AFTER_MS = DAY_MS + HOUR_MS;

/**
 * Brings payments into line with Stripe. A webhook only says which payment to ask about, so it does
 * not matter if one comes twice, late or out of order; and an open payment is asked about anyway.
 */
@Injectable()
export class Reconciler {
  constructor(
    private readonly db: Database,
    private readonly stripe: StripeAccounts,
    private readonly payments: Payments,
    private readonly outbox: Outbox,
    private readonly clock: Clock,
  ) {}

  async takeWebhook(rawBody: Buffer, signature: string): Promise<void> {
    const paymentId = this.stripe.verify(rawBody, signature).intent?.paymentId;
    if (paymentId !== undefined) await this.outbox.add(SYNC_PAYMENT, { paymentId });
  }

  /** Queues the open payments that are due, each less often as it ages. True if more are due. */
  queueOverdue(): Promise<boolean> {
    return this.db.transaction(async () => {
      const now = this.clock.now();
      const due = await this.db.sql<PaymentToSync>`
        UPDATE payments SET reconcile_at = greatest(${now}::timestamptz + (${now} - created_at), ${this.clock.fromNow(MINUTE_MS)})
        WHERE id IN (SELECT id FROM payments WHERE reconcile_at <= ${now} LIMIT ${BATCH} FOR UPDATE SKIP LOCKED)
        RETURNING id AS payment_id`;
      for (const payment of due) await this.outbox.add(SYNC_PAYMENT, payment);
      return due.length === BATCH;
    });
  }

  async sync(paymentId: string): Promise<void> {
    const payment = await this.db.repository(Payment).findOneBy({ id: paymentId });
    // Another installation may share the Stripe account.
    if (!payment || payment.status === 'succeeded') return;

    const stripe = this.stripe.of(payment);
    const intentId = payment.stripePaymentIntentId;
    const intent = await (intentId === null ? stripe.findIntent(payment) : stripe.intent(intentId));
    if (intent) {
      await this.payments.recordIntent(payment, intent);
    } else if (payment.createdAt < this.clock.fromNow(-ABANDONED_AFTER_MS)) {
      await this.payments.recordFailure(payment, 'The payment never reached the payment provider.');
    }
  }
}
