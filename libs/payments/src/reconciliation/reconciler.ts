import { Injectable } from '@nestjs/common';
import { Clock, Database, MINUTE_MS, Outbox } from '#platform';
import { Recharger } from '../auto-recharge/recharger.js';
import { DisputeBook } from '../disputes/dispute-book.js';
import { RefundBook } from '../refunds/refund-book.js';
import { Refunds } from '../refunds/refunds.js';
import { ABANDONED_AFTER_MS, type StripeAccount } from '../stripe/stripe-account.js';
import { StripeAccounts } from '../stripe/stripe-accounts.js';
import { Payment } from '../top-ups/payment.js';
import { Payments } from '../top-ups/payments.js';
import { type PaymentToSync, SYNC_PAYMENT } from './jobs.js';

const BATCH = 100;

/** Brings a payment, with its refunds and disputes, into line with what Stripe says of it now. */
@Injectable()
export class Reconciler {
  constructor(
    private readonly db: Database,
    private readonly stripe: StripeAccounts,
    private readonly payments: Payments,
    private readonly refunds: Refunds,
    private readonly refundBook: RefundBook,
    private readonly disputeBook: DisputeBook,
    private readonly recharger: Recharger,
    private readonly outbox: Outbox,
    private readonly clock: Clock,
  ) {}

  /** Queues the open payments and refunds that are due, each less often as it ages. True if more are due. */
  queueOverdue(): Promise<boolean> {
    return this.db.transaction(async () => {
      const now = this.clock.now();
      const due = await this.db.sql<PaymentToSync>`
        WITH payment AS (
          UPDATE payments SET reconcile_at = CASE WHEN status IN ('pending', 'requires_action')
            THEN ${now}::timestamptz + least(greatest(${now} - created_at, '1 minute'), '1 hour') END
          WHERE id IN (SELECT id FROM payments WHERE reconcile_at <= ${now} LIMIT ${BATCH} FOR NO KEY UPDATE SKIP LOCKED)
          RETURNING id AS payment_id
        ),
        refund AS (
          UPDATE refunds SET reconcile_at = ${now}::timestamptz + least(greatest(${now} - created_at, '1 minute'), '1 hour')
          WHERE id IN (SELECT id FROM refunds WHERE reconcile_at <= ${now} LIMIT ${BATCH} FOR NO KEY UPDATE SKIP LOCKED)
          RETURNING payment_id
        )
        SELECT * FROM payment UNION SELECT * FROM refund`;
      for (const payment of due) await this.outbox.add(SYNC_PAYMENT, payment);
      return due.length >= BATCH;
    });
  }

  /** Safe to run at any time, any number of times at once. Call it outside a transaction. */
  async sync(paymentId: string): Promise<void> {
    let payment = await this.db.repository(Payment).findOneByOrFail({ id: paymentId });
    const stripe = this.stripe.holding(payment);
    if (!stripe) {
      await this.payments.recordFailure(
        payment,
        'The Stripe account of this payment is no longer connected.',
      );
      return;
    }
    if (payment.status !== 'succeeded') payment = await this.syncCharge(stripe, payment);
    if (payment.status !== 'succeeded' || payment.stripePaymentIntentId === null) return;
    await this.syncReversals(stripe, payment, payment.stripePaymentIntentId);
    await this.refunds.resume(payment);
  }

  private async syncCharge(stripe: StripeAccount, payment: Payment): Promise<Payment> {
    const isOlderThan = (ms: number): boolean => payment.createdAt <= this.clock.fromNow(-ms);
    const awaitsSending =
      payment.source === 'auto_recharge' &&
      payment.status === 'pending' &&
      payment.stripePaymentIntentId === null;
    // A fresh recharge is sent without a search of the customer's intents: its key prevents a second charge.
    const intent = awaitsSending && !isOlderThan(MINUTE_MS) ? undefined : await stripe.intents.find(payment);

    if (intent) {
      const neverAnswered = intent.status === 'requires_action' && isOlderThan(ABANDONED_AFTER_MS);
      return this.payments.recordIntent(
        payment,
        neverAnswered ? await stripe.intents.cancel(payment, intent.id) : intent,
      );
    }
    if (isOlderThan(ABANDONED_AFTER_MS))
      return this.payments.recordFailure(payment, 'The payment never reached the payment provider.');
    if (awaitsSending) await this.recharger.pursue(payment);
    return this.db.repository(Payment).findOneByOrFail({ id: payment.id });
  }

  /** If someone else recorded news while Stripe was being asked, theirs may be newer, so it is asked again. */
  private async syncReversals(stripe: StripeAccount, known: Payment, intentId: string): Promise<void> {
    const [refunds, disputes] = await Promise.all([
      stripe.refunds.list(intentId),
      stripe.disputes.list(intentId),
    ]);
    const newer = await this.db.transaction(async () => {
      const payment = await this.payments.lock(known.id);
      if (payment.revision !== known.revision) return payment;
      for (const refund of refunds) await this.refundBook.record(payment, refund);
      for (const dispute of disputes) await this.disputeBook.record(payment, dispute);
      return undefined;
    });
    if (newer) await this.syncReversals(stripe, newer, intentId);
  }
}
