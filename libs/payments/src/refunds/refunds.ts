import { Injectable } from '@nestjs/common';
import { Clock, Database, findPage, MINUTE_MS, type Page, type PageRequest, Refusal } from '#platform';
import { ABANDONED_AFTER_MS, SAFE_TO_RESEND_MS, type StripeAccount } from '../stripe/stripe-account.js';
import { StripeAccounts } from '../stripe/stripe-accounts.js';
import type { Payment } from '../top-ups/payment.js';
import { Payments } from '../top-ups/payments.js';
import { RefundBook } from './refund-book.js';
import { Refund } from './refund.js';

interface RefundRequest {
  /** By default, all that is left. */
  readonly amountCents?: number;
  readonly reason?: string;
}

/** The operator's refunds. */
@Injectable()
export class Refunds {
  constructor(
    private readonly db: Database,
    private readonly stripe: StripeAccounts,
    private readonly payments: Payments,
    private readonly book: RefundBook,
    private readonly clock: Clock,
  ) {}

  async list(paymentId: string, page: PageRequest): Promise<Page<Refund>> {
    await this.payments.getForOperator(paymentId);
    return findPage(this.db.repository(Refund), { paymentId }, page);
  }

  /**
   * Call outside a transaction: the row is committed, and its amount thereby reserved, before Stripe is
   * asked. Repeating an `operationId` refunds nothing more.
   */
  async refund(paymentId: string, request: RefundRequest, operationId: string): Promise<Refund> {
    const refunds = this.db.repository(Refund);
    const { payment, opened } = await this.db.transaction(async () => {
      const payment = await this.payments.lock(paymentId);
      const earlier = await this.db.repository(Refund).findOneBy({ paymentId, operationId });
      return { payment, opened: earlier ?? (await this.open(payment, request, operationId)) };
    });
    if (opened.status === 'pending' && opened.stripeRefundId === null) await this.send(payment, opened);

    const refund = await refunds.findOneByOrFail({ id: opened.id });
    if (refund.status === 'failed' && refund.stripeRefundId === null)
      throw new Refusal('payment_failed', `${refund.failureMessage ?? ''} Nothing was refunded.`);
    return refund;
  }

  /** Sends again what a crash or an outage left unanswered. Call it once Stripe's own list has been recorded. */
  async resume(payment: Payment): Promise<void> {
    for (const refund of await this.book.unanswered(payment.id)) {
      if (refund.createdAt < this.clock.fromNow(-ABANDONED_AFTER_MS))
        await this.book.giveUp(refund, 'The refund never reached the payment provider.');
      else if (refund.createdAt <= this.clock.fromNow(-MINUTE_MS)) await this.send(payment, refund);
    }
  }

  private async open(payment: Payment, request: RefundRequest, operationId: string): Promise<Refund> {
    this.locate(payment);
    const reservedCents = (await this.book.unanswered(payment.id)).reduce(
      (sum, refund) => sum + refund.amountCents,
      0,
    );
    const leftCents =
      payment.amountCents - payment.amountRefundedCents - payment.amountDisputedCents - reservedCents;
    if (leftCents <= 0) {
      const how = payment.amountDisputedCents > 0 ? 'charged back' : 'refunded';
      throw Refusal.invalid('amount_cents', `is more than is left: all of this payment has been ${how}`);
    }
    const { amountCents = leftCents, reason = null } = request;
    if (amountCents > leftCents)
      throw Refusal.invalid(
        'amount_cents',
        `must be at most ${leftCents}, which is what is left of this payment`,
      );
    return this.book.open(payment, { operationId, amountCents, reason });
  }

  private async send(payment: Payment, refund: Refund): Promise<void> {
    if (refund.createdAt < this.clock.fromNow(-SAFE_TO_RESEND_MS)) return;
    const { stripe, intentId } = this.locate(payment);
    const answer = await stripe.refunds.create(refund, intentId);
    await this.db.transaction(async () => {
      const locked = await this.payments.lock(payment.id);
      await ('rejected' in answer
        ? this.book.giveUp(refund, answer.rejected)
        : this.book.record(locked, answer));
    });
  }

  /** Where the payment's money is, if there is any to give back. */
  private locate(payment: Payment): { stripe: StripeAccount; intentId: string } {
    const { status, stripePaymentIntentId: intentId } = payment;
    if (status !== 'succeeded' || intentId === null)
      throw Refusal.invalid(
        'id',
        `must name a payment that has succeeded, and this one's status is ${status}`,
      );
    const stripe = this.stripe.holding(payment);
    if (stripe) return { stripe, intentId };
    throw new Refusal(
      'provider_not_configured',
      'The Stripe account that took this payment is no longer connected.',
    );
  }
}
