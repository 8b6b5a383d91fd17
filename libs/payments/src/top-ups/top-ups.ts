import { Injectable } from '@nestjs/common';
import { Clock, Database, Refusal } from '#platform';
import { ownedBy, type TenantRef } from '#tenancy';
import { Cards } from '../cards/cards.js';
import { Customers } from '../cards/customers.js';
import { SAFE_TO_RESEND_MS } from '../stripe/stripe-account.js';
import { StripeAccounts } from '../stripe/stripe-accounts.js';
import { Payment, requireMinimum, type TopUpResource } from './payment.js';
import { Payments } from './payments.js';

interface TopUp {
  readonly amountCents: number;
  readonly cardId?: string;
}

interface Outcome {
  readonly payment: Payment;
  readonly clientSecret: string | null;
}

/** Charges saved cards. Call it outside a transaction. */
@Injectable()
export class TopUps {
  constructor(
    private readonly db: Database,
    private readonly stripe: StripeAccounts,
    private readonly customers: Customers,
    private readonly cards: Cards,
    private readonly payments: Payments,
    private readonly clock: Clock,
  ) {}

  /** Repeating an `operationId` charges nothing more. */
  async charge(tenant: TenantRef, topUp: TopUp, operationId: string): Promise<TopUpResource> {
    requireMinimum(topUp.amountCents);
    const earlier = await this.db.repository(Payment).findOneBy({ ...ownedBy(tenant), operationId });
    const { payment, clientSecret } = await (earlier
      ? this.resume(earlier)
      : this.send(await this.open(tenant, topUp, operationId)));

    if (payment.status === 'failed') {
      throw new Refusal(
        'payment_failed',
        `${payment.failureMessage ?? ''} Nothing was charged; try another card.`,
      );
    }
    return {
      payment_id: payment.id,
      status: payment.status,
      client_secret: clientSecret,
      amount_cents: payment.amountCents,
      currency: 'USD',
    };
  }

  /** Asks Stripe for the money, unless it may have forgotten being asked before. */
  async send(payment: Payment): Promise<Outcome> {
    if (payment.createdAt < this.clock.fromNow(-SAFE_TO_RESEND_MS)) return { payment, clientSecret: null };
    const answer = await this.stripe.of(payment).intents.create(payment);
    if ('rejected' in answer) {
      return { payment: await this.payments.recordFailure(payment, answer.rejected), clientSecret: null };
    }
    return { payment: await this.payments.recordIntent(payment, answer), clientSecret: answer.clientSecret };
  }

  private async open(
    tenant: TenantRef,
    { amountCents, cardId }: TopUp,
    operationId: string,
  ): Promise<Payment> {
    const card = await this.cards.choose(tenant, cardId);
    return this.payments.open(tenant, {
      operationId,
      source: 'manual',
      amountCents,
      stripeCustomerId: await this.customers.findOrCreate(tenant),
      stripePaymentMethodId: card.id,
    });
  }

  /** Looks before it sends again: Stripe answers a key that met a 500 with that 500, whatever came of it. */
  private async resume(payment: Payment): Promise<Outcome> {
    if (payment.status === 'failed') return { payment, clientSecret: null };
    const intent = await this.stripe.of(payment).intents.find(payment);
    if (!intent) return this.send(payment);
    return { payment: await this.payments.recordIntent(payment, intent), clientSecret: intent.clientSecret };
  }
}
