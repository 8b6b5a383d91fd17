import { Injectable } from '@nestjs/common';
import { Clock, Database, MINUTE_MS, newId, onlyRow, Refusal } from '#platform';
import { ownedBy, type TenantRef } from '#tenancy';
import { Cards } from '../cards/cards.js';
import { Customers } from '../cards/customers.js';
import { StripeAccounts } from '../stripe/stripe-accounts.js';
import { Payment, type TopUpResource } from './payment.js';
import { Payments } from './payments.js';

const MINIMUM_CENTS = 100;

interface TopUp {
  readonly amountCents: number;
  readonly cardId?: string;
}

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

  /**
   * Charges a saved card. Call outside a transaction: the payment's row is committed before Stripe is
   * asked, so that a charge can never exist without it. Repeating an `operationId` charges nothing more.
   */
  async charge(tenant: TenantRef, topUp: TopUp, operationId: string): Promise<TopUpResource> {
    if (topUp.amountCents < MINIMUM_CENTS) {
      const message = `amount_cents must be at least ${MINIMUM_CENTS}`;
      throw new Refusal('topup_amount_too_low', `${message}.`, [{ field: 'amount_cents', message }]);
    }
    const earlier = await this.db.repository(Payment).findOneBy({ ...ownedBy(tenant), operationId });
    const { payment, clientSecret } = await this.submit(
      earlier ?? (await this.open(tenant, topUp, operationId)),
    );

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

  private async open(
    tenant: TenantRef,
    { amountCents, cardId }: TopUp,
    operationId: string,
  ): Promise<Payment> {
    const card = await this.cards.choose(tenant, cardId);
    const customerId = await this.customers.findOrCreate(tenant);
    return onlyRow(
      await this.db.sql<Payment>`
        INSERT INTO payments (id, tenant_id, livemode, operation_id, amount_cents, status,
                              stripe_customer_id, stripe_payment_method_id, reconcile_at, created_at)
        VALUES (${newId('pay')}, ${tenant.tenantId}, ${tenant.livemode}, ${operationId}, ${amountCents}, 'pending',
                ${customerId}, ${card.id}, ${this.clock.fromNow(MINUTE_MS)}, ${this.clock.now()})
        ON CONFLICT (operation_id) DO UPDATE SET operation_id = excluded.operation_id
        RETURNING *`,
    );
  }

  private async submit(payment: Payment): Promise<{ payment: Payment; clientSecret: string | null }> {
    if (payment.status === 'failed') return { payment, clientSecret: null };
    const stripe = this.stripe.of(payment);
    const answer = await (payment.stripePaymentIntentId === null
      ? stripe.charge(payment)
      : stripe.intent(payment.stripePaymentIntentId));
    if ('rejected' in answer) {
      return { payment: await this.payments.recordFailure(payment, answer.rejected), clientSecret: null };
    }
    return { payment: await this.payments.recordIntent(payment, answer), clientSecret: answer.clientSecret };
  }
}
