import { Injectable } from '@nestjs/common';
import { Clock } from '#platform';
import { Intake } from '../portability/intake.js';
import { Errands } from '../progress/errands.js';
import { Handover } from './handover.js';
import { OrderBook } from './order-book.js';
import { pendingOf, type PortingOrder } from './order.js';
import { type Actor, isClosed, type PortStatus, requireTransition } from './status.js';

export interface Step {
  readonly status: PortStatus;
  readonly reason?: string;
  readonly focAt?: Date;
}

/** The one way in which an order's status changes, whoever changes it. */
@Injectable()
export class Workflow {
  constructor(
    private readonly book: OrderBook,
    private readonly intake: Intake,
    private readonly handover: Handover,
    private readonly errands: Errands,
    private readonly clock: Clock,
  ) {}

  /** Call with the order locked. */
  async move(order: PortingOrder, actor: Actor, step: Step): Promise<PortingOrder> {
    requireTransition(actor, order.status, step.status);
    const moved = {
      ...order,
      status: step.status,
      reason: step.reason ?? null,
      focAt: null,
      // The PIN has no use once the order is over.
      ...(isClosed(step.status) && { closedAt: this.clock.now(), sealedPin: null, unsent: null }),
      ...(await this.effectsOf(order, actor, step)),
    };
    if (moved.unsent && moved.carrierId) await this.errands.start(moved.id, moved.carrierId);
    return this.book.saveStep(moved, actor);
  }

  private async effectsOf(order: PortingOrder, actor: Actor, step: Step): Promise<Partial<PortingOrder>> {
    switch (step.status) {
      case 'submitted':
        return this.submit(order);
      case 'foc_confirmed':
        return { focAt: step.focAt ?? null };
      case 'cancel_pending':
        return { focAt: order.focAt, unsent: order.atVendor && actor !== 'carrier' ? 'cancellation' : null };
      case 'ported':
        return {
          focAt: step.focAt ?? order.focAt,
          numbers: await this.handover.complete(
            order,
            pendingOf(order).map((e164) => ({ e164 })),
          ),
        };
      case 'cancelled':
        return { numbers: await this.handover.abandon(order, pendingOf(order)) };
      case 'draft':
      case 'in_process':
      case 'exception':
        return {};
    }
  }

  private async submit(order: PortingOrder): Promise<Partial<PortingOrder>> {
    const again = {
      submissions: order.submissions + 1,
      unsent: order.atVendor ? ('submission' as const) : null,
    };
    if (order.status !== 'draft') return again;

    const e164s = pendingOf(order);
    const numbers = await this.intake.admit(order, e164s);
    const carrier = await this.intake.carrierFor(order, e164s);
    const atVendor = carrier.porting !== undefined;
    return {
      ...again,
      numbers,
      carrierId: carrier.id,
      atVendor,
      unsent: atVendor ? 'submission' : null,
      submittedAt: this.clock.now(),
    };
  }
}
