import type Stripe from 'stripe';
import type { Payment, PaymentStatus } from '../top-ups/payment.js';
import { isRejection, type Rejection, type StripeClient } from './stripe-client.js';

/** The metadata key that ties a PaymentIntent to our payment. */
export const PAYMENT_ID_KEY = 'tollwire_payment_id';

/** What Stripe says of a PaymentIntent, in our terms. */
export interface Intent {
  readonly id: string;
  readonly status: PaymentStatus;
  readonly receivedCents: number;
  readonly clientSecret: string | null;
  readonly failureMessage: string | null;
}

export class IntentApi {
  constructor(private readonly client: StripeClient) {}

  /** Built from the row alone, so that a repeat sends Stripe the very same request. */
  create(payment: Payment): Promise<Intent | Rejection> {
    const params: Stripe.PaymentIntentCreateParams = {
      amount: payment.amountCents,
      currency: 'usd',
      customer: payment.stripeCustomerId,
      payment_method: payment.stripePaymentMethodId,
      allowed_payment_method_types: ['card'],
      confirm: true,
      ...(payment.source === 'auto_recharge'
        ? { description: 'Automatic account top-up', off_session: true }
        : { description: 'Account top-up' }),
      metadata: { [PAYMENT_ID_KEY]: payment.id },
    };
    return this.client.ask(async (sdk) => {
      try {
        return toIntent(await sdk.paymentIntents.create(params, { idempotencyKey: payment.id }));
      } catch (error) {
        if (!isRejection(error)) throw error;
        return error.payment_intent ? toIntent(error.payment_intent) : { rejected: error.message };
      }
    });
  }

  /** Finds it even if we never saw the reply. Listing, unlike searching, does not lag. */
  find({ id, stripePaymentIntentId, stripeCustomerId: customer }: Payment): Promise<Intent | undefined> {
    return this.client.ask(async (sdk) => {
      if (stripePaymentIntentId !== null)
        return toIntent(await sdk.paymentIntents.retrieve(stripePaymentIntentId));
      for await (const intent of sdk.paymentIntents.list({ customer, limit: 100 })) {
        if (intent.metadata[PAYMENT_ID_KEY] === id) return toIntent(intent);
      }
      return undefined;
    });
  }

  cancel(payment: Payment, intentId: string): Promise<Intent> {
    const options = { idempotencyKey: `${payment.id}:cancel` };
    return this.client.ask(async (sdk) =>
      toIntent(await sdk.paymentIntents.cancel(intentId, { cancellation_reason: 'abandoned' }, options)),
    );
  }
}

function toIntent(intent: Stripe.PaymentIntent): Intent {
  const status = statusOf(intent);
  return {
    id: intent.id,
    status,
    receivedCents: intent.amount_received,
    clientSecret: intent.client_secret,
    failureMessage:
      status === 'failed' ? (intent.last_payment_error?.message ?? 'The payment was canceled.') : null,
  };
}

function statusOf({ status }: Stripe.PaymentIntent): PaymentStatus {
  switch (status) {
    case 'succeeded':
      return 'succeeded';
    case 'requires_action':
      return 'requires_action';
    // Ours are created with a card, so one that wants another has been declined.
    case 'requires_payment_method':
    case 'canceled':
      return 'failed';
    default:
      return 'pending';
  }
}
