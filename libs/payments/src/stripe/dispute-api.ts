import type Stripe from 'stripe';
import type { DisputeStatus } from '../top-ups/payment.js';
import { everyPage, type StripeClient } from './stripe-client.js';

/** What Stripe says of a dispute, in our terms. */
export interface DisputeReport {
  readonly stripeDisputeId: string;
  readonly status: DisputeStatus;
  /** Each time that money was withdrawn (negative) or reinstated, oldest first. Stripe's fees are left out. */
  readonly movements: readonly { readonly id: string; readonly cents: number }[];
}

export class DisputeApi {
  constructor(private readonly client: StripeClient) {}

  /** Oldest first. A payment can be disputed more than once. */
  list(intentId: string): Promise<DisputeReport[]> {
    return this.client.ask(async (sdk) =>
      (await everyPage(sdk.disputes.list({ payment_intent: intentId, limit: 100 })))
        .map(toDisputeReport)
        .reverse(),
    );
  }
}

export function toDisputeReport(dispute: Stripe.Dispute): DisputeReport {
  return {
    stripeDisputeId: dispute.id,
    status: statusOf(dispute),
    movements: dispute.balance_transactions
      .toSorted((a, b) => a.created - b.created || a.amount - b.amount)
      .map(({ id, amount, currency }) => ({
        id,
        // An account that settles in another currency is debited in that one, at the day's rate.
        cents: currency === dispute.currency ? amount : Math.sign(amount) * dispute.amount,
      })),
  };
}

function statusOf({ status }: Stripe.Dispute): DisputeStatus {
  switch (status) {
    case 'warning_needs_response':
    case 'warning_under_review':
      return 'inquiry';
    case 'warning_closed':
    case 'prevented':
      return 'closed';
    case 'won':
      return 'won';
    case 'lost':
      return 'lost';
    default:
      return 'open';
  }
}
