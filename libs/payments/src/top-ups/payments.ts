import { Injectable } from '@nestjs/common';
import { Events } from '#events';
import { centsToMicros, Ledger } from '#ledger';
import { Database, findPage, given, type Page, type PageRequest } from '#platform';
import { ownedBy, type TenantRef } from '#tenancy';
import type { Intent } from '../stripe/intent.js';
import { NEXT_STATUSES, Payment, type PaymentStatus, presentPayment } from './payment.js';

type News = Pick<Payment, 'status' | 'failureMessage'> & Partial<Pick<Payment, 'stripePaymentIntentId'>>;

/** The one place where a payment changes, whether the news came in a reply, by webhook or by asking. */
@Injectable()
export class Payments {
  constructor(
    private readonly db: Database,
    private readonly ledger: Ledger,
    private readonly events: Events,
  ) {}

  list(tenant: TenantRef, status: PaymentStatus | undefined, page: PageRequest): Promise<Page<Payment>> {
    return findPage(this.db.repository(Payment), { ...given({ status }), ...ownedBy(tenant) }, page);
  }

  recordIntent(payment: Payment, intent: Intent): Promise<Payment> {
    if (intent.status === 'succeeded' && intent.receivedCents !== payment.amountCents) {
      throw new Error(
        `Stripe received ${intent.receivedCents} cents for ${payment.id}, not ${payment.amountCents}`,
      );
    }
    return this.record(payment.id, {
      status: intent.status,
      failureMessage: intent.failureMessage,
      stripePaymentIntentId: intent.id,
    });
  }

  recordFailure(payment: Payment, failureMessage: string): Promise<Payment> {
    return this.record(payment.id, { status: 'failed', failureMessage });
  }

  private record(id: string, news: News): Promise<Payment> {
    return this.db.transaction(async () => {
      const payments = this.db.repository(Payment);
      const payment = await payments.findOneOrFail({ where: { id }, lock: { mode: 'for_no_key_update' } });
      const moves = NEXT_STATUSES[payment.status].includes(news.status);
      if (!moves && payment.status !== 'pending') return payment;

      const { status } = news;
      const settled = status === 'succeeded' || status === 'failed';
      const changes = { ...news, reconcileAt: settled ? null : payment.reconcileAt };
      await payments.update({ id }, changes);
      Object.assign(payment, changes);

      if (settled) {
        await this.events.emit({
          ...ownedBy(payment),
          type: `payment.${status}`,
          data: presentPayment(payment),
        });
      }
      if (status === 'succeeded') await this.credit(payment);
      return payment;
    });
  }

  private async credit(payment: Payment): Promise<void> {
    await this.ledger.post([
      {
        ...ownedBy(payment),
        key: `payment:${payment.id}`,
        kind: 'top_up',
        amountMicros: centsToMicros(payment.amountCents),
        referenceId: payment.id,
        description: 'Top-up by card',
      },
    ]);
  }
}
