import { Ledger } from '#ledger';
import { AutoRecharges, Recharger } from '#payments';
import { type TenantRef, Tenants } from '#tenancy';
import type { useStripe } from '../support/stripe.js';

/** A tenant with $20 and an email address, whose card is to be charged $50 at $10. */
export async function recharging(rig: ReturnType<typeof useStripe>, testCard?: string) {
  const { get } = rig.domain;
  const tenant: TenantRef = await rig.payer(testCard, 20_000_000n);
  const email = `${tenant.tenantId}@example.com`;
  await get(Tenants).update(tenant.tenantId, { email });

  const self = {
    ...tenant,
    enable: (settings: { thresholdCents?: number; amountCents?: number; cardId?: string } = {}) =>
      get(AutoRecharges).enable(tenant, { thresholdCents: 1000, amountCents: 5000, ...settings }),
    disable: () => get(AutoRecharges).disable(tenant),
    settings: () => get(AutoRecharges).get(tenant),
    mail: () => rig.mailTo(email),
    spend: (cents: number) => get(Ledger).adjust(tenant, BigInt(cents) * -10_000n, 'Spent'),
    /** What three `billing` processes do when the ledger wakes them. */
    async watch() {
      await Promise.all([1, 2, 3].map(() => get(Recharger).queueDue()));
      await rig.runJobs();
    },
    /** Spends, lets `billing` react, and resolves to the balance. */
    async after(cents: number) {
      await self.spend(cents);
      await self.watch();
      return rig.balanceCents(tenant);
    },
  };
  await self.enable();
  return self;
}
