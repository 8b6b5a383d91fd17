import { Injectable } from '@nestjs/common';
import { type Chore, Clock, Database, Logger, MINUTE_MS, SECOND_MS } from '#platform';
import { deadlineOf } from '../orders/deadlines.js';
import { OrderBook } from '../orders/order-book.js';
import { Workflow } from '../orders/workflow.js';

export const KEEP_PORT_DATES: Chore = { name: 'keep-port-dates', everyMs: SECOND_MS };

const BATCH = 50;

/** Takes the steps that are due. Each is one transaction with no carrier in it, so a crash only delays it. */
@Injectable()
export class Timekeeper {
  constructor(
    private readonly db: Database,
    private readonly book: OrderBook,
    private readonly workflow: Workflow,
    private readonly clock: Clock,
    private readonly log: Logger,
  ) {}

  /** True if more may be waiting. It chooses anew after each, so a live order waits for one sandbox step at most. */
  async advanceDue(): Promise<boolean> {
    for (let taken = 0; taken < BATCH; taken++) {
      const [next] = await this.db.sql<{ id: string }>`
        SELECT id FROM porting_orders WHERE due_at <= ${this.clock.now()} ORDER BY livemode DESC, due_at LIMIT 1`;
      if (!next) return false;

      const { id } = next;
      try {
        await this.advance(id);
      } catch (err) {
        // It must not hold up the orders behind it.
        this.log.error({ err, porting_order_id: id }, 'A porting order could not take its next step');
        await this.db
          .sql`UPDATE porting_orders SET due_at = ${this.clock.fromNow(MINUTE_MS)} WHERE id = ${id} AND due_at <= ${this.clock.now()}`;
      }
    }
    return true;
  }

  private advance(id: string): Promise<void> {
    return this.book.locked('all', id, async (order) => {
      const deadline = deadlineOf(order);
      if (deadline && deadline.at <= this.clock.now())
        await this.workflow.move(order, deadline.actor, deadline);
    });
  }
}
