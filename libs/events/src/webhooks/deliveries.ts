import { Injectable } from '@nestjs/common';
import {
  type Chore,
  Chores,
  Clock,
  Database,
  findPage,
  found,
  given,
  newId,
  onlyRow,
  type Page,
  type PageRequest,
  recordset,
  Refusal,
  SECOND_MS,
} from '#platform';
import { ownedBy, type TenantRef } from '#tenancy';
import { matches } from '../log/event-types.js';
import type { Event } from '../log/event.js';
import { Events } from '../log/events.js';
import { Delivery } from './delivery.js';
import { presentSubscription, type Subscription } from './subscription.js';
import { Subscriptions } from './subscriptions.js';

export const DELIVER_WEBHOOKS: Chore = { name: 'deliver-webhooks', everyMs: SECOND_MS };

export type PublishedEvent = Pick<
  Event,
  'id' | 'tenantId' | 'livemode' | 'type' | 'connectionId' | 'createdAt'
>;

type DeliveryFilter = Partial<Pick<Delivery, 'subscriptionId' | 'eventId' | 'status'>>;

/** Decides which subscription gets which event, and keeps the log of it. `WebhookSender` does the sending. */
@Injectable()
export class Deliveries {
  constructor(
    private readonly db: Database,
    private readonly subscriptions: Subscriptions,
    private readonly events: Events,
    private readonly chores: Chores,
    private readonly clock: Clock,
  ) {}

  /** Call inside the transaction that publishes the events. */
  async fanOut(events: readonly PublishedEvent[]): Promise<void> {
    const subscriptions = await this.db.sql<Subscription>`
      SELECT * FROM webhook_subscriptions
      WHERE tenant_id = ANY(${[...new Set(events.map((event) => event.tenantId))]}::text[]) AND status = 'active'`;
    const byTenant = Map.groupBy(subscriptions, (subscription) => subscription.tenantId);
    const pairs = events.flatMap((event) =>
      (byTenant.get(event.tenantId) ?? [])
        .filter((subscription) => wants(subscription, event))
        .map((subscription) => ({ subscriptionId: subscription.id, eventId: event.id })),
    );
    if (pairs.length > 0) await this.insert(pairs);
  }

  /** Sends a `webhook.test` event to this subscription alone, whatever its filters. */
  testFire(tenant: TenantRef, subscriptionId: string): Promise<Delivery> {
    return this.db.transaction(async () => {
      const data = presentSubscription(await this.activeSubscription(tenant, subscriptionId));
      const eventId = onlyRow(await this.events.emit({ ...ownedBy(tenant), type: 'webhook.test', data }));
      return onlyRow(await this.insert([{ subscriptionId, eventId }]));
    });
  }

  /** Sends a delivery again now, whatever became of it, with another 24 hours of tries. */
  replay(tenant: TenantRef, id: string): Promise<Delivery> {
    return this.db.transaction(async () => {
      const delivery = await this.get(tenant, id);
      await this.activeSubscription(tenant, delivery.subscriptionId);
      const now = this.clock.now();
      await this.db
        .repository(Delivery)
        .update({ id }, { status: 'pending', retryingSince: now, nextAttemptAt: now });
      this.chores.wake(DELIVER_WEBHOOKS);
      return this.get(tenant, id);
    });
  }

  async get(tenant: TenantRef, id: string): Promise<Delivery> {
    return found(
      await this.db.repository(Delivery).findOneBy({ ...ownedBy(tenant), id }),
      'webhook delivery',
      id,
    );
  }

  list(tenant: TenantRef, filter: DeliveryFilter, page: PageRequest): Promise<Page<Delivery>> {
    return findPage(this.db.repository(Delivery), { ...given(filter), ...ownedBy(tenant) }, page);
  }

  private async activeSubscription(tenant: TenantRef, id: string): Promise<Subscription> {
    const subscription = await this.subscriptions.get(tenant, id);
    if (subscription.status === 'active') return subscription;
    throw new Refusal(
      'subscription_invalid',
      `Subscription ${id} is disabled. Set its status to "active" first.`,
    );
  }

  private async insert(pairs: readonly Pick<Delivery, 'subscriptionId' | 'eventId'>[]): Promise<Delivery[]> {
    const rows = pairs.map((pair) => ({ id: newId('whdel'), ...pair }));
    const deliveries = await this.db.sql<Delivery>`
      INSERT INTO webhook_deliveries
        (id, tenant_id, livemode, subscription_id, event_id, event_type, status, retrying_since, next_attempt_at, created_at)
      SELECT pair.id, tenant_id, livemode, "subscriptionId", events.id, type, 'pending', now, now, now
      FROM json_to_recordset(${recordset(rows)}) AS pair (id text, "subscriptionId" text, "eventId" id)
      JOIN events ON events.id = pair."eventId", CAST(${this.clock.now()} AS timestamptz) AS now
      RETURNING *`;
    this.chores.wake(DELIVER_WEBHOOKS);
    return deliveries;
  }
}

function wants(subscription: Subscription, event: PublishedEvent): boolean {
  return (
    event.type !== 'webhook.test' &&
    event.livemode === subscription.livemode &&
    event.createdAt >= subscription.createdAt &&
    (subscription.connectionId === null || subscription.connectionId === event.connectionId) &&
    matches(subscription.eventTypes, event.type)
  );
}
