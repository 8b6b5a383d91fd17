import { Injectable } from '@nestjs/common';
import { CarrierError, Carriers, type NumberSupply, type PurchaseState } from '#carriers';
import { Clock, Database, DAY_MS, MINUTE_MS } from '#platform';
import type { PhoneNumber } from '../owned/phone-number.js';
import { type CarrierTask, CarrierTasks } from '../upstream/carrier-tasks.js';
import { OrderOutcomes } from './order-outcomes.js';

const MAX_SUBMISSIONS = 3;
/** How long a carrier may go on turning an order away at the door. */
const UNREACHABLE_LIMIT_MS = 30 * MINUTE_MS;
/** How long a carrier may take to decide. It can be waiting for the operator's papers. */
const PENDING_LIMIT_MS = 14 * DAY_MS;

/**
 * Gets a pending number from its carrier. A step can be cut short anywhere, or run beside another: an order
 * is written down before it is sent, and is sent again only when the carrier, given time, has no trace of it.
 */
@Injectable()
export class Provisioning {
  constructor(
    private readonly db: Database,
    private readonly carriers: Carriers,
    private readonly tasks: CarrierTasks,
    private readonly outcomes: OrderOutcomes,
    private readonly clock: Clock,
  ) {}

  async step(number: PhoneNumber, task: CarrierTask): Promise<void> {
    if (!number.livemode) return this.outcomes.activate(number, null);
    try {
      const { numbers: supply } = await this.carriers.get(number.carrierId);
      const state = task.submissions === 0 ? undefined : await supply.check(purchaseOf(number));
      if (state && state.status !== 'absent') await this.conclude(number, state);
      else if (this.tasks.hasSettled(task, supply)) await this.submit(supply, number, task);
    } finally {
      if (task.submissions > 0 && this.isOlderThan(number, PENDING_LIMIT_MS)) {
        await this.outcomes.fail(number, 'carrier_timeout', { mayYetArrive: true });
      }
    }
  }

  /** For a failed number: gives it back if it has come after all. True once nothing more can come. */
  async withdraw(number: PhoneNumber, task: CarrierTask): Promise<boolean> {
    const { numbers: supply } = await this.carriers.get(number.carrierId);
    const { e164, carrierNumberId } = number;
    const state: PurchaseState =
      carrierNumberId === null
        ? await supply.check(purchaseOf(number))
        : { status: 'active', carrierNumberId };
    if (state.status !== 'active') {
      return state.status === 'failed' || (state.status === 'absent' && this.tasks.hasSettled(task, supply));
    }
    // Once it is given back, the carrier's order would look as if it were still to be filled.
    await this.db
      .sql`UPDATE phone_numbers SET carrier_number_id = ${state.carrierNumberId} WHERE id = ${number.id}`;
    await supply.release({ e164, carrierNumberId: state.carrierNumberId });
    return true;
  }

  private async submit(supply: NumberSupply, number: PhoneNumber, task: CarrierTask): Promise<void> {
    const mayYetArrive = task.submissions > 0;
    if (task.submissions >= MAX_SUBMISSIONS)
      return this.outcomes.fail(number, 'carrier_timeout', { mayYetArrive });
    if (!(await this.tasks.beginSubmission(task))) return;

    try {
      await supply.order(purchaseOf(number));
    } catch (error) {
      if (error instanceof CarrierError && error.outcome === 'not_taken') {
        await this.tasks.undoSubmission(task);
        if (this.isOlderThan(number, UNREACHABLE_LIMIT_MS))
          await this.outcomes.fail(number, 'carrier_timeout', { mayYetArrive });
      } else if (error instanceof CarrierError && error.outcome === 'rejected') {
        // A repeat may have been refused because the first one got through after all.
        const state = mayYetArrive ? await supply.check(purchaseOf(number)) : undefined;
        if (state && state.status !== 'absent') return this.conclude(number, state);
        await this.outcomes.fail(number, 'carrier_refused', { mayYetArrive });
      }
      throw error;
    }
    await this.conclude(number, await supply.check(purchaseOf(number)));
  }

  private async conclude(number: PhoneNumber, state: PurchaseState): Promise<void> {
    if (state.status === 'active') await this.outcomes.activate(number, state.carrierNumberId);
    if (state.status === 'failed')
      await this.outcomes.fail(number, 'carrier_refused', { mayYetArrive: false });
  }

  private isOlderThan({ orderedAt }: PhoneNumber, ms: number): boolean {
    return orderedAt < this.clock.fromNow(-ms);
  }
}

function purchaseOf({ id, e164 }: PhoneNumber): { reference: string; e164: string } {
  return { reference: id, e164 };
}
