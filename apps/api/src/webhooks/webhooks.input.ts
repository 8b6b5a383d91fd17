import {
  DELIVERY_STATUSES,
  type DeliveryStatus,
  SUBSCRIPTION_STATUSES,
  type SubscriptionStatus,
} from '#events';
import { Field, integer, oneOf, OptionalField, PageQuery, reference, text } from '#http';
import { eventPatterns } from '../events/events.input.js';

const DAY_SECS = 86_400;

class SubscriptionOptions {
  @OptionalField(text(500), { nullable: true, example: 'Call log' })
  description?: string | null;

  @OptionalField(reference, { nullable: true, description: "Only the events of this connection's calls." })
  connection_id?: string | null;
}

export class NewSubscription extends SubscriptionOptions {
  @Field(text(2048), { example: 'https://example.com/tollwire' })
  target_url!: string;

  @Field(eventPatterns, { example: ['call.*'] })
  event_types!: string[];
}

export class SubscriptionChanges extends SubscriptionOptions {
  @OptionalField(text(2048), { example: 'https://example.com/tollwire' })
  target_url?: string;

  @OptionalField(eventPatterns, { example: ['call.*'] })
  event_types?: string[];

  @OptionalField(oneOf(SUBSCRIPTION_STATUSES))
  status?: SubscriptionStatus;
}

export class SecretRotation {
  @OptionalField(integer(0, 7 * DAY_SECS), {
    description: 'How long deliveries are signed with the old secret too.',
    default: DAY_SECS,
  })
  overlap_secs = DAY_SECS;
}

export class DeliveriesQuery extends PageQuery {
  @OptionalField(reference)
  subscription_id?: string;

  @OptionalField(reference)
  event_id?: string;

  @OptionalField(oneOf(DELIVERY_STATUSES))
  status?: DeliveryStatus;
}
