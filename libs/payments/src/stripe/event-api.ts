import type Stripe from 'stripe';
import { PAYMENT_ID_KEY } from './intent-api.js';
import { idOf, type StripeClient } from './stripe-client.js';

/** The events that can change a payment. docs/payments.md has the operator subscribe to these. */
const TYPES: Stripe.Event.Type[] = [
  'payment_intent.succeeded',
  'payment_intent.payment_failed',
  'payment_intent.canceled',
  'refund.created',
  'refund.updated',
  'refund.failed',
  'charge.dispute.created',
  'charge.dispute.updated',
  'charge.dispute.closed',
  'charge.dispute.funds_withdrawn',
  'charge.dispute.funds_reinstated',
];

/** All that is taken from an event: which payment it is about. So its age and API version do not matter. */
export interface Notice {
  readonly eventId: string;
  /** In seconds, by Stripe's clock. */
  readonly created: number;
  readonly paymentId?: string;
  readonly intentId?: string;
}

export class EventApi {
  constructor(
    private readonly client: StripeClient,
    private readonly webhookSecret: string,
  ) {}

  /** The event, if the signature is this account's and under five minutes old. */
  verify(rawBody: Buffer, signature: string): Notice | undefined {
    try {
      return toNotice(this.client.sdk.webhooks.constructEvent(rawBody, signature, this.webhookSecret));
    } catch {
      return undefined;
    }
  }

  /** Visits the events since a time, newest first, as far back as Stripe keeps them. */
  forEachSince(gte: number, visit: (notice: Notice) => Promise<void>): Promise<void> {
    return this.client.ask(async (sdk) => {
      for await (const event of sdk.events.list({ types: TYPES, created: { gte }, limit: 100 }))
        await visit(toNotice(event));
    });
  }
}

function toNotice({ id, created, data: { object } }: Stripe.Event): Notice {
  const event = { eventId: id, created };
  if ('object' in object && object.object === 'payment_intent')
    return { ...event, paymentId: object.metadata[PAYMENT_ID_KEY] };
  return 'payment_intent' in object ? { ...event, intentId: idOf(object.payment_intent ?? null) } : event;
}
