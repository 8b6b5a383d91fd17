import { Injectable } from '@nestjs/common';
import { Raw } from 'typeorm';
import { Events } from '#events';
import { Clock, Database, findPage, found, given, type Page, type PageRequest } from '#platform';
import { ownedBy } from '#tenancy';
import { type Reach, within } from '../reach.js';
import { Timeline } from '../timeline/timeline.js';
import { deadlineOf } from './deadlines.js';
import { presentPortingOrder } from './order-resource.js';
import { PortingOrder } from './order.js';
import type { Actor, PortStatus } from './status.js';

interface OrderFilter {
  readonly status?: PortStatus;
  readonly e164?: string;
  readonly tenantId?: string;
  readonly atVendor?: boolean;
}

/** The rows of the orders. Every change is written with its timeline entry and its event. */
@Injectable()
export class OrderBook {
  constructor(
    private readonly db: Database,
    private readonly timeline: Timeline,
    private readonly events: Events,
    private readonly clock: Clock,
  ) {}

  async get(reach: Reach, id: string): Promise<PortingOrder> {
    return found(
      await this.db.repository(PortingOrder).findOneBy({ ...within(reach), id }),
      'porting order',
      id,
    );
  }

  list(reach: Reach, { e164, ...filter }: OrderFilter, page: PageRequest): Promise<Page<PortingOrder>> {
    const numbers =
      e164 === undefined
        ? undefined
        : Raw((column) => `${column} @> :numbers`, { numbers: JSON.stringify([{ e164 }]) });
    return findPage(
      this.db.repository(PortingOrder),
      { ...given({ ...filter, numbers }), ...within(reach) },
      page,
    );
  }

  /** Runs `work` in a transaction in which nobody else can change the order. */
  locked<Result>(reach: Reach, id: string, work: (order: PortingOrder) => Promise<Result>): Promise<Result> {
    return this.db.transaction(async () => {
      const rows = this.db.repository(PortingOrder);
      const order = await rows.findOne({
        where: { ...within(reach), id },
        lock: { mode: 'for_no_key_update' },
      });
      return work(found(order, 'porting order', id));
    });
  }

  /** Writes an order that has just been given its status. */
  saveStep(order: PortingOrder, actor: Actor): Promise<PortingOrder> {
    return this.save(order, actor, 'status', order.reason);
  }

  /** Writes any other change. `summary` is what the timeline says of it. */
  saveUpdate(order: PortingOrder, actor: Actor, summary: string): Promise<PortingOrder> {
    return this.save(order, actor, 'update', summary);
  }

  private async save(
    changed: PortingOrder,
    actor: Actor,
    type: 'status' | 'update',
    text: string | null,
  ): Promise<PortingOrder> {
    const order = { ...changed, updatedAt: this.clock.now() };
    order.dueAt = deadlineOf(order)?.at ?? null;
    if (order.livemode && order.submittedAt)
      order.proofDocumentIds = [...new Set([...order.proofDocumentIds, ...order.documentIds])];
    await this.db.repository(PortingOrder).upsert(order, ['id']);
    await this.timeline.add(order, { type, actor, text });
    await this.events.emit({
      ...ownedBy(order),
      type: `porting_order.${type === 'status' ? order.status : 'updated'}`,
      data: presentPortingOrder(order),
    });
    return order;
  }
}
