import { Injectable } from '@nestjs/common';
import { MICROS_PER_CENT } from '#ledger';
import { Clock, Database, HOUR_MS, MINUTE_MS, newId, Outbox } from '#platform';
import { Customers } from '../cards/customers.js';
import { SYNC_PAYMENT } from '../reconciliation/jobs.js';
import { StripeAccounts } from '../stripe/stripe-accounts.js';
import type { Payment } from '../top-ups/payment.js';
import { Payments } from '../top-ups/payments.js';
import { TopUps } from '../top-ups/top-ups.js';
import { AutoRecharge } from './auto-recharge.js';
import { RechargeSwitch } from './recharge-switch.js';

/** Longer than a request to Stripe, with its retries, can be under way. */
const CALL_OFF_AFTER_MS = 5 * MINUTE_MS;

/** How many recharges in an hour may go to paying off a debt that one did not cover. */
const REPEATS_AN_HOUR = 3;

/** Decides when a recharge is due, and sees that each crossing of the threshold gets one. */
@Injectable()
export class Recharger {
  constructor(
    private readonly db: Database,
    private readonly stripe: StripeAccounts,
    private readonly customers: Customers,
    private readonly payments: Payments,
    private readonly topUps: TopUps,
    private readonly rechargeSwitch: RechargeSwitch,
    private readonly outbox: Outbox,
    private readonly clock: Clock,
  ) {}

  /** Queues every recharge that is due. Any number of processes may run it at once. */
  async queueDue(): Promise<void> {
    for (const { id } of await this.due(null)) {
      await this.db.transaction(async () => {
        const payment = await this.openIfDue(id);
        if (payment) await this.outbox.add(SYNC_PAYMENT, { paymentId: payment.id });
      });
    }
  }

  /** Call inside a transaction, and send the payment once that has committed. */
  async openIfDue(id: string): Promise<Payment | undefined> {
    await this.db.sql`SELECT FROM auto_recharges WHERE id = ${id} FOR UPDATE`;
    const [recharge] = await this.due(id);
    if (!recharge) return undefined;
    const stripeCustomerId = this.stripe.find(recharge) && (await this.customers.find(recharge));
    if (stripeCustomerId === undefined) {
      // The card was saved at a Stripe account that is no longer connected.
      await this.rechargeSwitch.afterCardRemoved(recharge, recharge.stripePaymentMethodId);
      return undefined;
    }

    const payment = await this.payments.open(recharge, {
      operationId: newId('op'),
      source: 'auto_recharge',
      amountCents: recharge.amountCents,
      stripeCustomerId,
      stripePaymentMethodId: recharge.stripePaymentMethodId,
    });
    await this.db.sql`
      UPDATE auto_recharges recharge
      SET open_payment_id = ${payment.id}, charged_after_entry_id = (
        SELECT coalesce(max(id), '') FROM ledger_transactions
        WHERE tenant_id = recharge.tenant_id AND livemode = recharge.livemode),
      held_when_charged_micros = (
        SELECT coalesce(max(held_micros), 0) FROM ledger_accounts
        WHERE tenant_id = recharge.tenant_id AND livemode = recharge.livemode)
      WHERE id = ${id}`;
    return payment;
  }

  /** For a recharge that Stripe is not known to have: sends it, unless the reason for it has gone. */
  async pursue(payment: Payment): Promise<void> {
    const wanted = await this.db.sql`
      SELECT true FROM auto_recharges recharge
      JOIN tenants ON tenants.id = tenant_id
      LEFT JOIN ledger_accounts USING (tenant_id, livemode)
      WHERE open_payment_id = ${payment.id} AND enabled AND tenants.status = 'active'
        AND amount_cents = ${payment.amountCents} AND stripe_payment_method_id = ${payment.stripePaymentMethodId}
        AND coalesce(balance_micros - held_micros, 0) <= threshold_cents * ${MICROS_PER_CENT}::bigint`;
    if (wanted.length > 0) await this.topUps.send(payment);
    else if (payment.createdAt < this.clock.fromNow(-CALL_OFF_AFTER_MS)) await this.callOff(payment);
  }

  /** It is no failure of the card's, so auto-recharge stays as it is. */
  private callOff({ id }: Payment): Promise<void> {
    return this.db.transaction(async () => {
      const payment = await this.payments.lock(id);
      if (payment.status !== 'pending' || payment.stripePaymentIntentId !== null) return;
      await this.db
        .repository(AutoRecharge)
        .update({ openPaymentId: id }, { openPaymentId: null, chargedAfterEntryId: null });
      await this.payments.recordFailure(payment, 'The recharge was called off before the card was charged.');
    });
  }

  /**
   * What live calls hold counts as gone, or they would be cut off before the card was ever tried. A balance
   * at or under the threshold is due if it has been above since the last recharge. If that recharge was too
   * small to lift it, the next is due when half of it has been used: at once would charge the card in a loop,
   * and never would let the tenant run dry with auto-recharge on. A tenant still in debt can use nothing, so
   * it is recharged again, a few times an hour.
   */
  private due(id: string | null): Promise<AutoRecharge[]> {
    return this.db.sql<AutoRecharge>`
      WITH low AS MATERIALIZED (
        SELECT recharge.*, threshold_cents * ${MICROS_PER_CENT}::bigint - coalesce(balance_micros, 0) AS short_micros,
               coalesce(held_micros, 0) - held_when_charged_micros AS newly_held_micros,
               balance_micros + credit_limit_micros <= 0 AS in_debt
        FROM auto_recharges recharge
        JOIN tenants ON tenants.id = tenant_id
        LEFT JOIN ledger_accounts USING (tenant_id, livemode)
        WHERE enabled AND open_payment_id IS NULL AND tenants.status = 'active'
          AND coalesce(balance_micros - held_micros, 0) <= threshold_cents * ${MICROS_PER_CENT}::bigint
          AND (${id}::text IS NULL OR recharge.id = ${id})
      )
      SELECT * FROM low
      WHERE charged_after_entry_id IS NULL OR (
        SELECT (low.short_micros >= 0 AND max(fallen_micros) > low.short_micros)
            OR 2 * (sum(spent_micros) + low.newly_held_micros) >= low.amount_cents * ${MICROS_PER_CENT}::bigint
        FROM (
          SELECT greatest(-amount_micros, 0) AS spent_micros, -sum(amount_micros) OVER (ORDER BY id DESC) AS fallen_micros
          FROM ledger_postings
          WHERE tenant_id = low.tenant_id AND livemode = low.livemode AND id > low.charged_after_entry_id
        ) since
      ) OR (in_debt AND ${REPEATS_AN_HOUR} > (
        SELECT count(*) FROM payments
        WHERE tenant_id = low.tenant_id AND livemode = low.livemode AND source = 'auto_recharge'
          AND created_at > ${this.clock.fromNow(-HOUR_MS)}))`;
  }
}
