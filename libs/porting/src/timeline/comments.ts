import { Injectable } from '@nestjs/common';
import type { PortComment } from '#carriers';
import { Events } from '#events';
import { Refusal } from '#platform';
import { ownedBy, type TenantRef } from '#tenancy';
import { OrderBook } from '../orders/order-book.js';
import { presentPortingOrder } from '../orders/order-resource.js';
import type { PortingOrder } from '../orders/order.js';
import { type Actor, isClosed } from '../orders/status.js';
import { Errands } from '../progress/errands.js';
import { presentComment, type TimelineEntry } from './entry.js';
import { Timeline } from './timeline.js';

/** Each is passed to the carrier's staff, on the operator's account. */
const MAX_TENANT_COMMENTS = 100;

/** The conversation on an order, between its tenant, the desk and the carrier. */
@Injectable()
export class Comments {
  constructor(
    private readonly book: OrderBook,
    private readonly timeline: Timeline,
    private readonly errands: Errands,
    private readonly events: Events,
  ) {}

  fromTenant(tenant: TenantRef, id: string, text: string): Promise<TimelineEntry> {
    return this.book.locked(tenant, id, async (order) => {
      const own = (await this.timeline.commentsOn(order)).filter(({ actor }) => actor === 'tenant');
      if (own.length >= MAX_TENANT_COMMENTS) {
        throw Refusal.invalid(
          'body',
          `is one too many: an order takes ${MAX_TENANT_COMMENTS} of your comments`,
        );
      }
      return this.send(order, 'tenant', text);
    });
  }

  fromDesk(id: string, text: string, internal: boolean): Promise<TimelineEntry> {
    return this.book.locked('desk', id, (order) =>
      internal
        ? this.timeline.add(order, { type: 'comment', actor: 'operator', text, internal })
        : this.send(order, 'operator', text),
    );
  }

  /** Adds those that are new. Call with the order locked. */
  async fromCarrier(order: PortingOrder, comments: readonly PortComment[]): Promise<void> {
    const known = new Set((await this.timeline.commentsOn(order)).map(({ carrierRef }) => carrierRef));
    for (const { id, body } of comments) {
      if (!known.has(id)) await this.publish(order, 'carrier', body, id);
      known.add(id);
    }
  }

  /** What the tenant and the desk have said, as the carrier is to read it. */
  async forCarrier(order: PortingOrder): Promise<PortComment[]> {
    const ours = (await this.timeline.commentsOn(order)).filter(({ actor }) => actor !== 'carrier');
    // The carrier takes what is written on the operator's account for the operator's word, unless told.
    return ours.map(({ id, actor, text }) => ({
      id,
      body: `${actor === 'tenant' ? 'Our customer writes: ' : ''}${text ?? ''}`,
    }));
  }

  private async send(order: PortingOrder, actor: Actor, text: string): Promise<TimelineEntry> {
    if (order.atVendor && !isClosed(order.status)) await this.errands.hasten(order.id);
    return this.publish(order, actor, text, null);
  }

  private async publish(
    order: PortingOrder,
    actor: Actor,
    text: string,
    carrierRef: string | null,
  ): Promise<TimelineEntry> {
    const entry = await this.timeline.add(order, { type: 'comment', actor, text, carrierRef });
    const data = { ...presentPortingOrder(order), comment: presentComment(entry) };
    await this.events.emit({ ...ownedBy(order), type: 'porting_order.comment_added', data });
    return entry;
  }
}
