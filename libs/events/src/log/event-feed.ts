import { Injectable } from '@nestjs/common';
import { MoreThan } from 'typeorm';
import { Database, PubSub } from '#platform';
import { keyOf, ownedBy, type TenantRef } from '#tenancy';
import { Event } from './event.js';

const BATCH = 200;

export function feedChannel(tenant: TenantRef): string {
  return `events:${keyOf(tenant)}`;
}

/** Reads a tenant's events in the order they were published, which has no gaps. */
@Injectable()
export class EventFeed {
  constructor(
    private readonly db: Database,
    private readonly pubSub: PubSub,
  ) {}

  /** The tenant's most recently published event. */
  latest(tenant: TenantRef): Promise<Event | null> {
    return this.db
      .repository(Event)
      .findOne({ where: { ...ownedBy(tenant), position: MoreThan(0n) }, order: { position: 'DESC' } });
  }

  /** The position just after one of the tenant's events, or undefined if it has no such event. */
  async positionAfter(tenant: TenantRef, eventId: string): Promise<bigint | undefined> {
    // Everything published so far comes before an event that is not published yet.
    const [event] = await this.db.sql<{ position: bigint }>`
      SELECT coalesce(position, (SELECT position FROM event_head)) AS position FROM events
      WHERE id = ${eventId} AND tenant_id = ${tenant.tenantId} AND livemode = ${tenant.livemode}`;
    return event?.position;
  }

  /** The next few events after `position`, and the position to read on from. */
  async read(
    tenant: TenantRef,
    position: bigint,
  ): Promise<{ events: Event[]; position: bigint; more: boolean }> {
    const events = await this.db.repository(Event).find({
      where: { ...ownedBy(tenant), position: MoreThan(position) },
      order: { position: 'ASC' },
      take: BATCH,
    });
    return { events, position: events.at(-1)?.position ?? position, more: events.length === BATCH };
  }

  /** A hint that there is more to read. Hints can be lost, so a reader must also poll. */
  watch(tenant: TenantRef, onPublished: () => void): Promise<() => void> {
    return this.pubSub.subscribe(feedChannel(tenant), onPublished);
  }
}
