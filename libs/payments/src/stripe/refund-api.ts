import type Stripe from 'stripe';
import type { Refund, RefundStatus } from '../refunds/refund.js';
import { everyPage, isRejection, type Rejection, type StripeClient } from './stripe-client.js';

const REFUND_ID_KEY = 'tollwire_refund_id';

/** What Stripe says of a refund, in our terms. */
export interface RefundReport {
  readonly stripeRefundId: string;
  /** One that was made in Stripe's dashboard has none. */
  readonly refundId: string | undefined;
  readonly amountCents: number;
  readonly status: RefundStatus;
  readonly reason: string | null;
  readonly failureMessage: string | null;
}

export class RefundApi {
  constructor(private readonly client: StripeClient) {}

  create({ id, amountCents }: Refund, intentId: string): Promise<RefundReport | Rejection> {
    const params = { payment_intent: intentId, amount: amountCents, metadata: { [REFUND_ID_KEY]: id } };
    return this.client.ask(async (sdk) => {
      try {
        return toReport(await sdk.refunds.create(params, { idempotencyKey: id }));
      } catch (error) {
        if (!isRejection(error)) throw error;
        return { rejected: error.message };
      }
    });
  }

  /** Oldest first. */
  list(intentId: string): Promise<RefundReport[]> {
    return this.client.ask(async (sdk) =>
      (await everyPage(sdk.refunds.list({ payment_intent: intentId, limit: 100 }))).map(toReport).reverse(),
    );
  }
}

function toReport(refund: Stripe.Refund): RefundReport {
  const failed = refund.status === 'failed' || refund.status === 'canceled';
  return {
    stripeRefundId: refund.id,
    refundId: refund.metadata?.[REFUND_ID_KEY],
    amountCents: refund.amount,
    status: failed ? 'failed' : refund.status === 'succeeded' ? 'succeeded' : 'pending',
    reason: refund.reason,
    failureMessage: failed
      ? `The refund did not reach the card (${refund.failure_reason ?? 'canceled'}).`
      : null,
  };
}
