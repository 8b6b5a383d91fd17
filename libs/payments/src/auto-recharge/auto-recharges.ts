import { Injectable } from '@nestjs/common';
import { Database, newId, onlyRow, Refusal } from '#platform';
import { ownedBy, type TenantRef } from '#tenancy';
import { Cards } from '../cards/cards.js';
import { type Payment, requireMinimum } from '../top-ups/payment.js';
import { TopUps } from '../top-ups/top-ups.js';
import { AutoRecharge } from './auto-recharge.js';
import { Recharger } from './recharger.js';

interface Settings {
  readonly thresholdCents: number;
  readonly amountCents: number;
  /** By default, the card that is the tenant's default now. */
  readonly cardId?: string;
}

/** A tenant's auto-recharge settings. */
@Injectable()
export class AutoRecharges {
  constructor(
    private readonly db: Database,
    private readonly cards: Cards,
    private readonly topUps: TopUps,
    private readonly recharger: Recharger,
  ) {}

  /** Null if it has never been set up. */
  get(tenant: TenantRef): Promise<AutoRecharge | null> {
    return this.db.repository(AutoRecharge).findOneBy(ownedBy(tenant));
  }

  /** Call outside a transaction: a balance that is already at or under the threshold is recharged at once. */
  async enable(tenant: TenantRef, settings: Settings): Promise<AutoRecharge | null> {
    requireMinimum(settings.amountCents);
    const card = await this.cards.choose(tenant, settings.cardId);
    const payment = await this.db.transaction(async () =>
      this.recharger.openIfDue(await this.save(tenant, settings, card.id)),
    );
    if (payment) await this.chargeNow(payment);
    return this.get(tenant);
  }

  async disable(tenant: TenantRef): Promise<void> {
    await this.db
      .repository(AutoRecharge)
      .update(ownedBy(tenant), { enabled: false, disabledReason: null, disabledMessage: null });
  }

  /** Saving the same settings again while it is on is no new crossing. */
  private async save(
    tenant: TenantRef,
    { thresholdCents, amountCents }: Settings,
    cardId: string,
  ): Promise<string> {
    return onlyRow(
      await this.db.sql<{ id: string }>`
        INSERT INTO auto_recharges AS saved
          (id, tenant_id, livemode, threshold_cents, amount_cents, stripe_payment_method_id, enabled)
        VALUES (${newId('arc')}, ${tenant.tenantId}, ${tenant.livemode}, ${thresholdCents}, ${amountCents}, ${cardId}, true)
        ON CONFLICT (tenant_id, livemode) DO UPDATE
        SET threshold_cents = excluded.threshold_cents, amount_cents = excluded.amount_cents,
            stripe_payment_method_id = excluded.stripe_payment_method_id,
            enabled = true, disabled_reason = NULL, disabled_message = NULL,
            charged_after_entry_id = CASE
              WHEN saved.enabled AND (saved.threshold_cents, saved.amount_cents) = (excluded.threshold_cents, excluded.amount_cents)
              THEN saved.charged_after_entry_id END
        RETURNING id`,
    ).id;
  }

  private async chargeNow(opened: Payment): Promise<void> {
    const outcome = await this.topUps.send(opened).catch((error: unknown) => {
      // The settings are saved, and reconciliation carries the recharge on.
      if (error instanceof Refusal && error.code === 'service_unavailable') return undefined;
      throw error;
    });
    if (outcome?.payment.status !== 'failed') return;
    throw new Refusal(
      'auto_recharge_failed',
      `The balance is already at or under the threshold, and the first recharge failed. ${outcome.payment.failureMessage ?? ''} ` +
        'Auto-recharge is off; try another card.',
    );
  }
}
