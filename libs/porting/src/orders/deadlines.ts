import { DAY_MS, SECOND_MS } from '#platform';
import type { PortingOrder } from './order.js';
import type { PortStatus } from './status.js';

const ABANDONED_AFTER_MS = 30 * DAY_MS;
const SANDBOX_STEP_MS = 2 * SECOND_MS;

/** In the sandbox, an order with this account number gets an exception. */
const SANDBOX_WRONG_ACCOUNT = '0000';

/** A step that an order takes by itself. */
interface Deadline {
  readonly at: Date;
  readonly actor: 'system' | 'carrier';
  readonly status: PortStatus;
  readonly reason?: string;
  readonly focAt?: Date;
}

export function deadlineOf(order: PortingOrder): Deadline | undefined {
  const abandoned = { at: after(order, ABANDONED_AFTER_MS), actor: 'system' } as const;
  switch (order.status) {
    case 'draft':
      return { ...abandoned, status: 'cancelled', reason: 'The draft was left untouched for 30 days.' };
    case 'exception':
      return {
        ...abandoned,
        status: 'cancel_pending',
        reason: 'The exception was left unanswered for 30 days.',
      };
    case 'foc_confirmed':
      // A vendor tells us when the numbers have really moved, which may be before the date or after it.
      return order.atVendor || !order.focAt
        ? undefined
        : { at: order.focAt, actor: 'system', status: 'ported' };
    default:
      return order.livemode ? undefined : sandboxStep(order);
  }
}

/** The sandbox has no carrier and no desk, so it plays their part. */
function sandboxStep(order: PortingOrder): Deadline | undefined {
  const next = { at: after(order, SANDBOX_STEP_MS), actor: 'carrier' } as const;
  switch (order.status) {
    case 'submitted':
      return { ...next, status: 'in_process' };
    case 'in_process':
      return order.endUser.account_number === SANDBOX_WRONG_ACCOUNT
        ? {
            ...next,
            status: 'exception',
            reason: "The account number does not match the losing carrier's records.",
          }
        : {
            ...next,
            status: 'foc_confirmed',
            focAt: order.requestedFocAt ?? after(order, 2 * SANDBOX_STEP_MS),
          };
    case 'cancel_pending':
      return { ...next, status: 'cancelled' };
    default:
      return undefined;
  }
}

function after({ updatedAt }: PortingOrder, ms: number): Date {
  return new Date(updatedAt.getTime() + ms);
}
