import { Injectable } from '@nestjs/common';
import { Events } from '#events';
import { centsToMicros, Ledger } from '#ledger';
import { Database } from '#platform';
import { ownedBy } from '#tenancy';
import { RechargeSwitch } from '../auto-recharge/recharge-switch.js';
import type { DisputeReport } from '../stripe/dispute-api.js';
import { type DisputeStatus, type Payment, presentPayment } from '../top-ups/payment.js';
import { Payments } from '../top-ups/payments.js';

const CLOSED: readonly DisputeStatus[] = ['won', 'lost', 'closed'];

/**
 * The one place where a dispute changes. The ledger follows the money that Stripe moved and not the
 * status, which has no fixed order: an inquiry can escalate, and a lost dispute can be won on appeal.
 */
@Injectable()
export class DisputeBook {
  constructor(
    private readonly db: Database,
    private readonly payments: Payments,
    private readonly ledger: Ledger,
    private readonly events: Events,
    private readonly rechargeSwitch: RechargeSwitch,
  ) {}

  /** `payment` comes from `Payments.lock`, and the report was read since its last revision. */
  async record(payment: Payment, report: DisputeReport): Promise<void> {
    const { stripeDisputeId, status, movements } = report;
    const [before] = await this.db.sql<{ status: DisputeStatus; withdrawnCents: number }>`
      SELECT status, withdrawn_cents FROM disputes WHERE stripe_dispute_id = ${stripeDisputeId}`;
    const entries = await this.ledger.post(
      movements.map(({ id, cents }) => ({
        ...ownedBy(payment),
        key: `dispute:${id}`,
        kind: 'dispute',
        amountMicros: centsToMicros(cents),
        referenceId: payment.id,
        description: cents < 0 ? 'Chargeback' : 'Chargeback reversed',
      })),
    );
    if (before?.status === status && entries.length === 0) return;

    const withdrawnCents = movements.reduce((sum, { cents }) => sum - cents, 0);
    await this.db.sql`
      INSERT INTO disputes (stripe_dispute_id, payment_id, status, withdrawn_cents)
      VALUES (${stripeDisputeId}, ${payment.id}, ${status}, ${withdrawnCents})
      ON CONFLICT (stripe_dispute_id) DO UPDATE SET status = excluded.status, withdrawn_cents = excluded.withdrawn_cents`;
    await this.payments.revise(payment, {
      disputeStatus: status,
      amountDisputedCents: payment.amountDisputedCents + withdrawnCents - (before?.withdrawnCents ?? 0),
    });
    if (before?.status !== status) await this.announce(payment, status, before === undefined);
    if (entries.some(({ amountMicros }) => amountMicros < 0n))
      await this.rechargeSwitch.afterChargeback(payment);
  }

  private async announce(payment: Payment, status: DisputeStatus, isNew: boolean): Promise<void> {
    const event = { ...ownedBy(payment), data: presentPayment(payment) };
    const closed = CLOSED.includes(status);
    if (isNew || !closed) await this.events.emit({ ...event, type: 'payment.disputed' });
    if (closed) await this.events.emit({ ...event, type: 'payment.dispute_closed' });
  }
}
