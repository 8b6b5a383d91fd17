import { isDeepStrictEqual } from 'node:util';
import { Injectable } from '@nestjs/common';
import type { PortProgress } from '#carriers';
import { Clock, MINUTE_MS } from '#platform';
import { Handover } from '../orders/handover.js';
import { OrderBook } from '../orders/order-book.js';
import { presentPortingOrder } from '../orders/order-resource.js';
import { pendingOf, type PortingOrder } from '../orders/order.js';
import { type Step, Workflow } from '../orders/workflow.js';
import { summarise } from './summary.js';

/** How long a carrier that has accepted a cancellation may take to show it. */
const CANCELLATION_LAG_MS = 10 * MINUTE_MS;

export interface News {
  readonly reports: readonly PortProgress[];
  /** Why the carrier refused the submission or the cancellation that it was just sent. */
  readonly objection?: string;
}

/** Brings an order into line with what its carrier says. The same news twice changes nothing. */
@Injectable()
export class CarrierNews {
  constructor(
    private readonly book: OrderBook,
    private readonly workflow: Workflow,
    private readonly handover: Handover,
    private readonly clock: Clock,
  ) {}

  /** Call with the order locked. */
  async apply(before: PortingOrder, news: News): Promise<PortingOrder> {
    const order = await this.settleNumbers(before, this.reportsOn(before, news));
    const step = this.stepFor(order, news);
    if (step && step.status !== order.status) return this.workflow.move(order, 'carrier', step);

    // An objection is heard only once, so it stands as the reason until the carrier gives another.
    const reason = step?.reason ?? (order.status === 'in_process' ? null : order.reason);
    const focAt = step?.focAt ?? order.focAt;
    if (step?.status === 'foc_confirmed' && focAt?.getTime() !== order.focAt?.getTime()) {
      return this.workflow.move(order, 'carrier', step);
    }
    const updated = { ...order, reason };
    if (isDeepStrictEqual(presentPortingOrder(updated), presentPortingOrder(before))) return order;
    return this.book.saveUpdate(updated, 'carrier', describeChange(before, updated));
  }

  /** One for each pending number. One that the carrier does not have was stopped before it left, or needs sending again. */
  private reportsOn(order: PortingOrder, { reports }: News): PortProgress[] {
    const status = order.status === 'cancel_pending' && !order.unsent ? 'cancelled' : 'exception';
    return pendingOf(order).map(
      (e164) => reports.findLast((report) => report.e164 === e164) ?? { e164, status },
    );
  }

  /** A number that has moved takes calls now, whatever the date and whatever becomes of the others. */
  private async settleNumbers(before: PortingOrder, reports: readonly PortProgress[]): Promise<PortingOrder> {
    const order = { ...before };
    order.numbers = order.numbers.map((number) => {
      const report = reports.find(({ e164 }) => e164 === number.e164);
      return report ? { ...number, focDate: report.focAt?.toISOString() } : number;
    });
    order.numbers = await this.handover.complete(
      order,
      reports.filter(({ status }) => status === 'ported'),
    );
    order.numbers = await this.handover.abandon(
      order,
      reports.flatMap(({ e164, status }) => (status === 'cancelled' ? e164 : [])),
    );
    return order;
  }

  private stepFor(order: PortingOrder, news: News): Step | undefined {
    const step = summarise(this.reportsOn(order, news));
    if (!step) {
      if (order.numbers.some(({ status }) => status === 'ported')) return { status: 'ported' };
      return {
        status: 'cancelled',
        reason: news.reports.find(({ reason }) => reason)?.reason ?? order.reason ?? undefined,
      };
    }
    // The news is older than a request that has been made since.
    if (order.unsent) return undefined;
    if (news.objection !== undefined) {
      const refused =
        order.status === 'cancel_pending' ? 'would not cancel the order' : 'did not accept the order';
      return { ...step, reason: `The carrier ${refused}: ${news.objection}` };
    }
    const isLagging =
      order.status === 'cancel_pending' && order.updatedAt > this.clock.fromNow(-CANCELLATION_LAG_MS);
    if (isLagging) return undefined;
    const isUnexplained =
      step.status === 'exception' && order.status !== 'exception' && step.reason === undefined;
    return isUnexplained
      ? { ...step, reason: 'The carrier gave no reason. Check the details, and submit the order again.' }
      : step;
  }
}

function describeChange(before: PortingOrder, after: PortingOrder): string {
  const finished = after.numbers.filter(({ status }, index) => status !== before.numbers[index]?.status);
  if (finished.length > 0) return finished.map(({ e164, status }) => `${e164} is ${status}.`).join(' ');
  return after.reason === before.reason
    ? "A number's date has changed."
    : (after.reason ?? 'The carrier is going ahead.');
}
