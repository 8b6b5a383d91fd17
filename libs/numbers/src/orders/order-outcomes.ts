import { Injectable } from '@nestjs/common';
import { Events } from '#events';
import { Accounts, Holds, Ledger } from '#ledger';
import { Clock, Database, onlyRow } from '#platform';
import { ownedBy } from '#tenancy';
import { activationRefund, firstMonthFee } from '../owned/number-fees.js';
import type { FailureReason, PhoneNumber } from '../owned/phone-number.js';
import { CarrierTasks } from '../upstream/carrier-tasks.js';
import { type NumberOrder, presentNumberOrder } from './number-order.js';

/** The two ends of a pending number. It reaches one of them once, with its money and its event, whoever tries. */
@Injectable()
export class OrderOutcomes {
  constructor(
    private readonly db: Database,
    private readonly accounts: Accounts,
    private readonly ledger: Ledger,
    private readonly holds: Holds,
    private readonly tasks: CarrierTasks,
    private readonly events: Events,
    private readonly clock: Clock,
  ) {}

  activate(pending: PhoneNumber, carrierNumberId: string | null): Promise<void> {
    return this.db.transaction(async () => {
      // The time is read under this lock, so that the run on the 1st cannot slip in after it and miss the number.
      await this.accounts.lock(pending);
      const now = this.clock.now();
      const [number] = await this.db.sql<PhoneNumber>`
        UPDATE phone_numbers
        SET status = 'active', activated_at = ${now}, carrier_number_id = ${carrierNumberId}, carrier_problem = NULL
        WHERE id = ${pending.id} AND status = 'pending' RETURNING *`;
      if (!number) return;
      await this.holds.close([{ referenceId: number.id, charge: firstMonthFee(number, now) }]);
      await this.tasks.drop(number.id);
      await this.closeOrder(number);
    });
  }

  /** If the carrier may yet deliver the number, its task stays, to give it back. */
  fail(
    pending: PhoneNumber,
    reason: FailureReason,
    { mayYetArrive }: { mayYetArrive: boolean },
  ): Promise<void> {
    return this.db.transaction(async () => {
      await this.accounts.lock(pending);
      const now = this.clock.now();
      const [number] = await this.db.sql<PhoneNumber>`
        UPDATE phone_numbers SET status = 'failed', failure_reason = ${reason}, released_at = ${now}
        WHERE id = ${pending.id} AND status = 'pending' RETURNING *`;
      if (!number) return;
      await this.holds.close([
        { referenceId: number.id, charge: { ...firstMonthFee(number, now), amountMicros: 0n } },
      ]);
      await this.ledger.post([activationRefund(number)]);
      if (!mayYetArrive) await this.tasks.drop(number.id);
      await this.closeOrder(number);
    });
  }

  /** The account's lock makes exactly one of an order's numbers the last. */
  private async closeOrder({ orderId }: PhoneNumber): Promise<void> {
    const numbers = await this.db
      .sql<PhoneNumber>`SELECT * FROM phone_numbers WHERE order_id = ${orderId} ORDER BY id`;
    if (numbers.some(({ status }) => status === 'pending')) return;

    const failed = numbers.filter(({ status }) => status === 'failed').length;
    const status = failed === 0 ? 'completed' : failed < numbers.length ? 'partially_completed' : 'failed';
    const order = onlyRow(
      await this.db.sql<NumberOrder>`
        UPDATE number_orders SET status = ${status}, completed_at = ${this.clock.now()} WHERE id = ${orderId} RETURNING *`,
    );
    const event = { ...ownedBy(order), data: presentNumberOrder(Object.assign(order, { numbers })) };
    if (failed < numbers.length) await this.events.emit({ ...event, type: 'number_order.completed' });
    if (failed > 0) await this.events.emit({ ...event, type: 'number_order.failed' });
  }
}
