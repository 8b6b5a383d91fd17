import { Injectable } from '@nestjs/common';
import { Clock, Database, findPage, given, newId, type Page, type PageRequest } from '#platform';
import type { PortingOrder } from '../orders/order.js';
import { TimelineEntry } from './entry.js';

type NewEntry = Pick<TimelineEntry, 'type' | 'actor' | 'text'> &
  Partial<Pick<TimelineEntry, 'internal' | 'carrierRef'>>;

@Injectable()
export class Timeline {
  constructor(
    private readonly db: Database,
    private readonly clock: Clock,
  ) {}

  async add(order: PortingOrder, details: NewEntry): Promise<TimelineEntry> {
    const entry = {
      id: newId('step'),
      orderId: order.id,
      status: order.status,
      focAt: order.focAt,
      internal: false,
      carrierRef: null,
      createdAt: this.clock.now(),
      ...details,
    };
    await this.db.repository(TimelineEntry).insert(entry);
    return entry;
  }

  list(
    order: PortingOrder,
    filter: Partial<Pick<TimelineEntry, 'type' | 'internal'>>,
    page: PageRequest,
  ): Promise<Page<TimelineEntry>> {
    return findPage(this.db.repository(TimelineEntry), { ...given(filter), orderId: order.id }, page);
  }

  /** Those that the tenant can read, oldest first. */
  commentsOn(order: PortingOrder): Promise<TimelineEntry[]> {
    return this.db
      .repository(TimelineEntry)
      .find({ where: { orderId: order.id, type: 'comment', internal: false }, order: { id: 'ASC' } });
  }
}
