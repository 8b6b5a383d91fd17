import { Injectable } from '@nestjs/common';
import { IsNull } from 'typeorm';
import { Events } from '#events';
import { centsToMicros, Ledger } from '#ledger';
import { Clock, Database, MINUTE_MS, newId } from '#platform';
import { ownedBy } from '#tenancy';
import { RechargeSwitch } from '../auto-recharge/recharge-switch.js';
import type { RefundReport } from '../stripe/refund-api.js';
import { type Payment, presentPayment } from '../top-ups/payment.js';
import { Payments } from '../top-ups/payments.js';
import { debitedCents, NEXT_STATUSES, Refund } from './refund.js';

/** The one place where a refund changes. Every `payment` here comes from `Payments.lock`. */
@Injectable()
export class RefundBook {
  constructor(
    private readonly db: Database,
    private readonly payments: Payments,
    private readonly ledger: Ledger,
    private readonly events: Events,
    private readonly rechargeSwitch: RechargeSwitch,
    private readonly clock: Clock,
  ) {}

  async open(
    payment: Payment,
    details: Pick<Refund, 'operationId' | 'amountCents' | 'reason'>,
  ): Promise<Refund> {
    const refund: Refund = {
      ...ownedBy(payment),
      ...details,
      id: newId('ref'),
      paymentId: payment.id,
      status: 'pending',
      failureMessage: null,
      stripeRefundId: null,
      reconcileAt: this.clock.fromNow(MINUTE_MS),
      createdAt: this.clock.now(),
    };
    await this.db.repository(Refund).insert(refund);
    return refund;
  }

  /** Those that Stripe may or may not have. Their amounts cannot be refunded again meanwhile. */
  unanswered(paymentId: string): Promise<Refund[]> {
    return this.db.repository(Refund).findBy({ paymentId, status: 'pending', stripeRefundId: IsNull() });
  }

  /** For one that Stripe does not have. Should it turn up there after all, it still counts. */
  async giveUp({ id }: Refund, failureMessage: string): Promise<void> {
    await this.db
      .repository(Refund)
      .update({ id, stripeRefundId: IsNull() }, { status: 'failed', failureMessage, reconcileAt: null });
  }

  async record(payment: Payment, report: RefundReport): Promise<void> {
    const { stripeRefundId, status, failureMessage, amountCents, reason } = report;
    const refund =
      (await this.find(payment, report)) ??
      (await this.open(payment, { operationId: null, amountCents, reason }));
    if (refund.stripeRefundId !== null && !NEXT_STATUSES[refund.status].includes(status)) return;

    const debitedBefore = debitedCents(refund);
    const reconcileAt = status === 'pending' ? this.clock.fromNow(MINUTE_MS) : null;
    const changes = { stripeRefundId, status, failureMessage, reconcileAt };
    await this.db.repository(Refund).update({ id: refund.id }, changes);
    const cents = debitedCents(Object.assign(refund, changes)) - debitedBefore;
    await this.payments.revise(payment, { amountRefundedCents: payment.amountRefundedCents + cents });
    if (status === 'failed' || cents !== 0) await this.post(payment, refund, cents);
  }

  private find(
    { id: paymentId }: Payment,
    { stripeRefundId, refundId }: RefundReport,
  ): Promise<Refund | null> {
    const requested = refundId === undefined ? [] : [{ paymentId, id: refundId, stripeRefundId: IsNull() }];
    return this.db.repository(Refund).findOneBy([{ paymentId, stripeRefundId }, ...requested]);
  }

  /** `cents` is zero for a refund that had failed by the time we heard of it. */
  private async post(payment: Payment, refund: Refund, cents: number): Promise<void> {
    const failed = refund.status === 'failed';
    const type = failed ? 'payment.refund_failed' : 'payment.refunded';
    await this.events.emit({ ...ownedBy(payment), type, data: presentPayment(payment) });
    await this.ledger.post([
      {
        ...ownedBy(payment),
        key: failed ? `refund:${refund.id}:failed` : `refund:${refund.id}`,
        kind: 'refund',
        amountMicros: centsToMicros(-cents),
        referenceId: payment.id,
        description: failed ? 'Refund returned by the bank' : 'Refund to card',
      },
    ]);
    if (!failed) await this.rechargeSwitch.afterRefund(payment);
  }
}
