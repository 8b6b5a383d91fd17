import { Column, Entity } from 'typeorm';
import { z } from 'zod';
import { Id } from '#platform';
import { TenantRow } from '#tenancy';

const DISABLED_REASONS = ['payment_failed', 'card_removed', 'refund', 'dispute'] as const;
export type DisabledReason = (typeof DISABLED_REASONS)[number];

@Entity('auto_recharges')
export class AutoRecharge extends TenantRow {
  @Column('integer') thresholdCents!: number;
  @Column('integer') amountCents!: number;
  @Column('text') stripePaymentMethodId!: string;
  @Column('boolean') enabled!: boolean;
  /** Null if it is on, or the tenant turned it off. */
  @Column('text', { nullable: true }) disabledReason!: DisabledReason | null;
  @Column('text', { nullable: true }) disabledMessage!: string | null;
  /** The recharge whose outcome is not known yet. No other starts meanwhile, whatever the settings become. */
  @Column('text', { nullable: true }) openPaymentId!: string | null;
  /** The newest ledger entry at the last recharge. Null if there has been none under these settings. */
  @Column('text', { nullable: true }) chargedAfterEntryId!: string | null;
}

export const AutoRechargeResource = z
  .object({
    id: Id('arc').nullable().meta({ description: 'Null, like the settings, until it is first set up.' }),
    enabled: z.boolean(),
    threshold_cents: z.int().nullable().meta({ example: 1000 }),
    amount_cents: z.int().nullable().meta({ example: 5000 }),
    payment_method_id: z.string().nullable().meta({ example: 'pm_1Q0PsIJvEtkwdCNY' }),
    disabled_reason: z
      .enum(DISABLED_REASONS)
      .nullable()
      .meta({ description: 'Why it turned itself off, if it did.', example: null }),
    disabled_message: z.string().nullable().meta({ example: null }),
  })
  .meta({ id: 'AutoRecharge' });
export type AutoRechargeResource = z.infer<typeof AutoRechargeResource>;

export function presentAutoRecharge(recharge: AutoRecharge | null): AutoRechargeResource {
  return {
    id: recharge?.id ?? null,
    enabled: recharge?.enabled ?? false,
    threshold_cents: recharge?.thresholdCents ?? null,
    amount_cents: recharge?.amountCents ?? null,
    payment_method_id: recharge?.stripePaymentMethodId ?? null,
    disabled_reason: recharge?.disabledReason ?? null,
    disabled_message: recharge?.disabledMessage ?? null,
  };
}
