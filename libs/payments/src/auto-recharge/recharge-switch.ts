import { Injectable } from '@nestjs/common';
import type { FindOptionsWhere } from 'typeorm';
import { Events } from '#events';
import { Accounts, centsRoundedDown, centsToMicros, formatDollars } from '#ledger';
import { Mail } from '#mail';
import { Database } from '#platform';
import { ownedBy, type TenantRef, Tenants } from '#tenancy';
import type { Payment } from '../top-ups/payment.js';
import { AutoRecharge, type DisabledReason, presentAutoRecharge } from './auto-recharge.js';

/**
 * Turns auto-recharge off when charging the card again would be wrong, and tells the tenant. It is
 * called in the transaction that moves the money, so no watcher sees the lower balance with it still on.
 */
@Injectable()
export class RechargeSwitch {
  constructor(
    private readonly db: Database,
    private readonly accounts: Accounts,
    private readonly tenants: Tenants,
    private readonly events: Events,
    private readonly mail: Mail,
  ) {}

  /** A recharge has succeeded or failed. */
  async afterRecharge(payment: Payment): Promise<void> {
    const recharge = await this.lock({ openPaymentId: payment.id });
    if (!recharge) return;
    const failed = payment.status === 'failed';
    await this.db
      .repository(AutoRecharge)
      .update({ id: recharge.id }, { openPaymentId: null, ...(failed && { chargedAfterEntryId: null }) });
    // A card that was chosen since gets its own try.
    if (!failed || payment.stripePaymentMethodId !== recharge.stripePaymentMethodId) return;
    const message = `A charge of ${dollars(payment.amountCents)} failed. ${payment.failureMessage ?? ''}`;
    await this.turnOff(recharge, 'payment_failed', message);
  }

  async afterRefund(tenant: TenantRef): Promise<void> {
    const recharge = await this.lock(ownedBy(tenant));
    const { balanceMicros } = await this.accounts.get(tenant);
    if (!recharge || balanceMicros > centsToMicros(recharge.thresholdCents)) return;
    await this.turnOff(recharge, 'refund', 'A refund left the balance at or under the threshold.');
  }

  /** Whatever the balance: the card's holder has objected to being charged. */
  async afterChargeback(tenant: TenantRef): Promise<void> {
    await this.turnOff(
      await this.lock(ownedBy(tenant)),
      'dispute',
      "A payment was disputed with the card's bank.",
    );
  }

  afterCardRemoved(tenant: TenantRef, cardId: string): Promise<void> {
    return this.db.transaction(async () => {
      const recharge = await this.lock({ ...ownedBy(tenant), stripePaymentMethodId: cardId });
      await this.turnOff(recharge, 'card_removed', 'The card that it charged was removed.');
    });
  }

  private lock(where: FindOptionsWhere<AutoRecharge>): Promise<AutoRecharge | null> {
    return this.db.repository(AutoRecharge).findOne({ where, lock: { mode: 'pessimistic_write' } });
  }

  private async turnOff(
    recharge: AutoRecharge | null,
    reason: DisabledReason,
    message: string,
  ): Promise<void> {
    if (!recharge?.enabled) return;
    const { id } = recharge;
    const changes = { enabled: false, disabledReason: reason, disabledMessage: message };
    await this.db.repository(AutoRecharge).update({ id }, changes);
    const data = { ...presentAutoRecharge(Object.assign(recharge, changes)), id };
    await this.events.emit({ ...ownedBy(recharge), type: 'payment.auto_recharge_disabled', data });
    await this.email(recharge, message);
  }

  private async email(tenant: TenantRef, cause: string): Promise<void> {
    const { name, email } = await this.tenants.get(tenant.tenantId);
    if (email === null) return;
    const { balanceMicros } = await this.accounts.get(tenant);
    await this.mail.queue({
      to: email,
      subject: `${tenant.livemode ? '' : '[Sandbox] '}Auto-recharge is off for ${name}`,
      text: [
        `Auto-recharge has been turned off for ${name} (${tenant.tenantId}).`,
        cause,
        `Your balance is ${dollars(centsRoundedDown(balanceMicros))}. New calls are refused when your credit runs out.`,
        'Add credit with POST /v1/billing/topup, and turn auto-recharge on again with POST /v1/billing/auto-recharge.\n',
      ].join('\n\n'),
    });
  }
}

function dollars(cents: number): string {
  return formatDollars(centsToMicros(cents));
}
