import Stripe from 'stripe';
import type { Logger } from '#platform';
import type { Payment } from '../top-ups/payment.js';
import { CustomerApi } from './customer-api.js';
import { InvoiceApi } from './invoice-api.js';
import { StripeClient } from './stripe-client.js';
import { type Intent, PAYMENT_ID_KEY, toIntent } from './intent.js';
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
  readonly customers: CustomerApi;
  readonly invoices: InvoiceApi;
  private readonly client: StripeClient;
  private readonly stripe: Stripe;

  constructor(
    private readonly credentials: StripeCredentials,
    log: Logger,
  ) {
    const { secretKey, apiUrl } = credentials;
    this.realm = apiUrl ? 'stand_in' : secretKey.includes('_live_') ? 'live' : 'test';
    this.client = new StripeClient(credentials, log);
    this.stripe = this.client.sdk;
    this.customers = new CustomerApi(this.client);
    this.invoices = new InvoiceApi(this.client);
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
    return this.client.ask(async () => {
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
    return this.client.ask(async () => toIntent(await this.stripe.paymentIntents.retrieve(id)));
  }

  /** Finds the intent of a payment whose reply we never saw. Listing, unlike searching, does not lag. */
  findIntent(payment: Payment): Promise<Intent | undefined> {
    return this.client.ask(async () => {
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
}
