import { Column, Entity } from 'typeorm';
import { z } from 'zod';
import { Id, iso, Timestamp } from '#platform';
import { TenantRow } from '#tenancy';
import { EVENT_TYPES, type EventType } from '../log/event-types.js';

export const DELIVERY_STATUSES = ['pending', 'succeeded', 'failed'] as const;
export type DeliveryStatus = (typeof DELIVERY_STATUSES)[number];

/** One try at a delivery, stored as the API shows it. */
const Attempt = z
  .object({
    attempted_at: Timestamp,
    duration_ms: z.int().meta({ example: 84 }),
    response_status: z.int().nullable().meta({ example: 200 }),
    response_body: z.string().nullable().meta({ description: 'Its first 1,024 bytes.', example: 'ok' }),
    error: z.string().nullable().meta({ description: 'Why there was no response.', example: null }),
  })
  .meta({ id: 'WebhookAttempt' });
export type Attempt = z.infer<typeof Attempt>;

/** One event on its way to one subscription. */
@Entity('webhook_deliveries')
export class Delivery extends TenantRow {
  @Column('text') subscriptionId!: string;
  @Column('text') eventId!: string;
  @Column('text') eventType!: EventType;
  @Column('text') status!: DeliveryStatus;
  @Column('jsonb') attempts!: Attempt[];
  @Column('integer') attemptCount!: number;
  /** When the current 24 hours of tries began: at its creation, or at the last replay. */
  @Column('timestamptz') retryingSince!: Date;
  /** While a try is under way, the time at which it is given up for lost. */
  @Column('timestamptz', { nullable: true }) nextAttemptAt!: Date | null;
  @Column('timestamptz') createdAt!: Date;
}

export const DeliveryResource = z
  .object({
    id: Id('whdel'),
    livemode: z.boolean(),
    subscription_id: Id('whsub'),
    event_id: Id('evt'),
    event_type: z.enum(EVENT_TYPES),
    status: z.enum(DELIVERY_STATUSES),
    attempt_count: z.int().meta({ example: 1 }),
    attempts: z.array(Attempt).meta({ description: 'The last 20, newest first.' }),
    next_attempt_at: Timestamp.nullable(),
    created_at: Timestamp,
  })
  .meta({ id: 'WebhookDelivery' });
export type DeliveryResource = z.infer<typeof DeliveryResource>;

export function presentDelivery(delivery: Delivery): DeliveryResource {
  return {
    id: delivery.id,
    livemode: delivery.livemode,
    subscription_id: delivery.subscriptionId,
    event_id: delivery.eventId,
    event_type: delivery.eventType,
    status: delivery.status,
    attempt_count: delivery.attemptCount,
    attempts: delivery.attempts,
    next_attempt_at: iso(delivery.nextAttemptAt),
    created_at: delivery.createdAt.toISOString(),
  };
}
