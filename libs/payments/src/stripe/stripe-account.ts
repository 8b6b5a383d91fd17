import Stripe from 'stripe';
import { type Logger, Refusal, SECOND_MS } from '#platform';
import type { Card } from '../cards/card.js';
import type { Payment } from '../top-ups/payment.js';
import { idOf, type Intent, PAYMENT_ID_KEY, toIntent } from './intent.js';
import type { StripeCredentials } from './stripe.settings.js';

/** Stripe refused to create the PaymentIntent at all, so it is certain that no card was charged. */
export interface Rejection {
  readonly rejected: string;
}

/**
 * One Stripe account, through the official SDK. Every write carries an idempotency key made from one
 * of our ids. When the outcome is unknown, a method throws `service_unavailable` and can be repeated.
 */
export class StripeAccount {
  /** Stripe ids mean nothing outside the realm that made them. */
  readonly realm: 'stand_in' | 'test' | 'live';
  private readonly stripe: Stripe;

  constructor(
    private readonly credentials: StripeCredentials,
    private readonly log: Logger,
  ) {
    const { secretKey, apiUrl } = credentials;
    this.realm = apiUrl ? 'stand_in' : secretKey.includes('_live_') ? 'live' : 'test';
    const protocol = apiUrl?.protocol === 'http:' ? 'http' : 'https';
    this.stripe = new Stripe(secretKey, {
      ...(apiUrl && {
        protocol,
        host: apiUrl.hostname,
        port: apiUrl.port || (protocol === 'http' ? 80 : 443),
      }),
      timeout: 20 * SECOND_MS,
      maxNetworkRetries: 2,
      telemetry: false,
    });
  }

  createCustomer(rowId: string, tenantId: string): Promise<string> {
    const params = { metadata: { tollwire_tenant_id: tenantId } };
    return this.ask(async () => (await this.stripe.customers.create(params, { idempotencyKey: rowId })).id);
  }

  createSetupIntent(customer: string, operationId: string): Promise<{ id: string; clientSecret: string }> {
    return this.ask(async () => {
      const intent = await this.stripe.setupIntents.create(
        { customer, usage: 'off_session', allowed_payment_method_types: ['card'] },
        { idempotencyKey: operationId },
      );
      return { id: intent.id, clientSecret: intent.client_secret ?? '' };
    });
  }

  /** Newest first. Until one is chosen, the default is the card that was saved first. */
  cardsOf(customerId: string): Promise<Card[]> {
    return this.ask(async () => {
      const [customer, { data }] = await Promise.all([
        this.stripe.customers.retrieve(customerId),
        this.stripe.customers.listPaymentMethods(customerId, { type: 'card', limit: 100 }),
      ]);
      const chosenId = customer.deleted ? undefined : idOf(customer.invoice_settings.default_payment_method);
      const byDefault = data.find(({ id }) => id === chosenId) ?? data.at(-1);
      return data.flatMap(({ id, card }) => {
        if (!card) return [];
        const { brand, last4, exp_month, exp_year } = card;
        return {
          id,
          type: 'card',
          card: { brand, last4, exp_month, exp_year },
          is_default: id === byDefault?.id,
        };
      });
    });
  }

  async setDefaultCard(customerId: string, cardId: string, operationId: string): Promise<void> {
    const params = { invoice_settings: { default_payment_method: cardId } };
    await this.ask(() => this.stripe.customers.update(customerId, params, { idempotencyKey: operationId }));
  }

  async detachCard(cardId: string, operationId: string): Promise<void> {
    await this.ask(() => this.stripe.paymentMethods.detach(cardId, {}, { idempotencyKey: operationId }));
  }

  /** Built from the row alone, so that a repeat sends Stripe the very same request. */
  charge(payment: Payment): Promise<Intent | Rejection> {
    const params: Stripe.PaymentIntentCreateParams = {
      amount: payment.amountCents,
      currency: 'usd',
      customer: payment.stripeCustomerId,
      payment_method: payment.stripePaymentMethodId,
      allowed_payment_method_types: ['card'],
      confirm: true,
      description: 'Account top-up',
      metadata: { [PAYMENT_ID_KEY]: payment.id },
    };
    return this.ask(async () => {
      try {
        return toIntent(await this.stripe.paymentIntents.create(params, { idempotencyKey: payment.id }));
      } catch (error) {
        const { StripeCardError, StripeInvalidRequestError } = Stripe.errors;
        if (!(error instanceof StripeCardError || error instanceof StripeInvalidRequestError)) throw error;
        return error.payment_intent ? toIntent(error.payment_intent) : { rejected: error.message };
      }
    });
  }

  intent(id: string): Promise<Intent> {
    return this.ask(async () => toIntent(await this.stripe.paymentIntents.retrieve(id)));
  }

  /** Finds the intent of a payment whose reply we never saw. Listing, unlike searching, does not lag. */
  findIntent(payment: Payment): Promise<Intent | undefined> {
    return this.ask(async () => {
      for await (const intent of this.stripe.paymentIntents.list({
        customer: payment.stripeCustomerId,
        limit: 100,
      })) {
        if (intent.metadata[PAYMENT_ID_KEY] === payment.id) return toIntent(intent);
      }
      return undefined;
    });
  }

  /** The event, if the signature is this account's and under five minutes old. */
  verify(rawBody: Buffer, signature: string): { intent?: Intent } | undefined {
    let event: Stripe.Event;
    try {
      event = this.stripe.webhooks.constructEvent(rawBody, signature, this.credentials.webhookSecret);
    } catch {
      return undefined;
    }
    const { object } = event.data;
    return 'object' in object && object.object === 'payment_intent' ? { intent: toIntent(object) } : {};
  }

  private async ask<Result>(request: () => Promise<Result>): Promise<Result> {
    try {
      return await request();
    } catch (error) {
      if (!(error instanceof Stripe.errors.StripeError)) throw error;
      this.log.error({ err: error, stripe_request_id: error.requestId }, 'A request to Stripe failed');
      throw new Refusal(
        'service_unavailable',
        'The payment provider did not confirm this. Repeat the request with the same Idempotency-Key.',
      );
    }
  }
}
