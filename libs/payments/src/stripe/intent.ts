import type Stripe from 'stripe';
import type { PaymentStatus } from '../top-ups/payment.js';

/** The metadata key that ties a PaymentIntent to our payment. */
export const PAYMENT_ID_KEY = 'tollwire_payment_id';

/** What Stripe says of a PaymentIntent, in our terms. */
export interface Intent {
  readonly id: string;
  readonly paymentId: string | undefined;
  readonly customerId: string | undefined;
  readonly status: PaymentStatus;
  readonly receivedCents: number;
  readonly clientSecret: string | null;
  readonly failureMessage: string | null;
}

export function toIntent(intent: Stripe.PaymentIntent): Intent {
  const status = statusOf(intent);
  return {
    id: intent.id,
    paymentId: intent.metadata[PAYMENT_ID_KEY],
    customerId: idOf(intent.customer),
    status,
    receivedCents: intent.amount_received,
    clientSecret: intent.client_secret,
    failureMessage:
      status === 'failed' ? (intent.last_payment_error?.message ?? 'The payment was canceled.') : null,
  };
}

/** Stripe gives a related object as its id, unless it was asked to expand it. */
export function idOf(related: string | { id: string } | null): string | undefined {
  return typeof related === 'string' ? related : related?.id;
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
