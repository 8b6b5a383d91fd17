import { afterEach, describe, expect, test } from 'vitest';
import { Accounts, Holds } from '#ledger';
import { Cards, Recharger } from '#payments';
import { Database, HOUR_MS, newId } from '#platform';
import { Tenants } from '#tenancy';
import { AT_STRIPES_PACE, TARGETS, useStripe } from '../support/stripe.js';
import { recharging } from './recharging.js';
import { disputeOf } from './steps.js';

describe.each(TARGETS)('against %s', AT_STRIPES_PACE, (target) => {
  const rig = useStripe({ target });
  const { get } = rig.domain;
  afterEach(async () => expect(await rig.discrepancies()).toEqual([]));

  test('thirty debits across the threshold, each watched at once, make one charge', async () => {
    const tenant = await recharging(rig);
    await Promise.all(
      Array.from({ length: 30 }, () => tenant.spend(50).then(() => get(Recharger).queueDue())),
    );
    await rig.runJobs();
    await tenant.watch();

    expect(await rig.intentsOf(tenant)).toMatchObject([{ amount: 5000, status: 'succeeded' }]);
    expect(await rig.paymentsOf(tenant)).toMatchObject([{ source: 'auto_recharge' }]);
    expect(await rig.balanceCents(tenant)).toBe(5500);
  });

  test('it charges at the threshold and not above it, once for each crossing', async () => {
    const tenant = await recharging(rig);
    expect(await tenant.after(999)).toBe(1001);
    expect(await tenant.after(1)).toBe(6000);
    expect(await tenant.after(9990)).toBe(1010);
    expect(await tenant.after(10)).toBe(6000);
    await tenant.disable();
    expect(await tenant.after(5500)).toBe(500);
    expect(await tenant.mail()).toEqual([]);
  });

  test('after a recharge that stays under the threshold, the next waits until half of it is spent', async () => {
    const tenant = await recharging(rig);
    const settings = { thresholdCents: 10_000, amountCents: 1000 };
    await tenant.enable(settings);
    await tenant.enable(settings);
    expect(await tenant.after(499)).toBe(2501);
    expect(await tenant.after(1)).toBe(3500);
    expect(await tenant.after(1)).toBe(3499);
  });

  test('credit that live calls hold counts as spent, and a hold that is freed causes no second charge', async () => {
    const tenant = await recharging(rig);
    const referenceId = newId('leg');
    await get(Database).transaction(async () =>
      get(Holds).open(await get(Accounts).lock(tenant), referenceId, 10_000_000n),
    );
    await tenant.watch();
    expect(await rig.balanceCents(tenant)).toBe(7000);

    const { tenantId, livemode } = tenant;
    const nothing = {
      tenantId,
      livemode,
      key: referenceId,
      kind: 'call',
      amountMicros: 0n,
      referenceId,
      description: '',
    } as const;
    await get(Holds).close([{ referenceId, charge: nothing }]);
    await tenant.watch();
    expect(await rig.balanceCents(tenant)).toBe(7000);
  });

  test('a debt that one recharge does not cover is paid off by more, three an hour at most', async () => {
    const tenant = await recharging(rig);
    await tenant.spend(20_000);
    for (let round = 0; round < 5; round++) await tenant.watch();
    expect(await rig.balanceCents(tenant)).toBe(-3000);

    rig.domain.clock.advance(HOUR_MS);
    for (let round = 0; round < 3; round++) await tenant.watch();
    expect(await rig.balanceCents(tenant)).toBe(2000);
  });

  test('a rise above the threshold makes the next fall a crossing, even if no watcher saw the rise', async () => {
    const tenant = await recharging(rig);
    expect(await tenant.after(6500)).toBe(500);
    await tenant.spend(-600);
    expect(await tenant.after(100)).toBe(6000);
  });

  test('a decline turns it off, with one event and one email, until it is turned on again', async () => {
    const tenant = await recharging(rig, 'pm_card_chargeCustomerFail');
    expect(await tenant.after(1500)).toBe(500);
    expect(await tenant.after(100)).toBe(400);
    await rig.reconcile();

    expect(await tenant.settings()).toMatchObject({ enabled: false, disabledReason: 'payment_failed' });
    expect(await rig.announced(tenant)).toEqual(['failed', 'auto_recharge_disabled']);
    expect(await tenant.mail()).toMatchObject([
      { text: expect.stringMatching(/\$50\.00 failed.*declined.*\$5\.00/s) },
    ]);

    await expect(tenant.enable()).rejects.toMatchObject({ code: 'auto_recharge_failed' });
    const cardId = await rig.saveCard(tenant);
    expect(await tenant.enable({ cardId })).toMatchObject({ enabled: true, disabledReason: null });
    expect(await rig.balanceCents(tenant)).toBe(5400);
  });

  test('removing its card turns it off, with no email for a tenant that has no address', async () => {
    const tenant = await recharging(rig);
    await get(Tenants).update(tenant.tenantId, { email: null });
    await get(Cards).remove(tenant, await rig.saveCard(tenant), newId('op'));
    const { enabled, stripePaymentMethodId } = (await tenant.settings())!;
    expect(enabled).toBe(true);

    await get(Cards).remove(tenant, stripePaymentMethodId, newId('op'));
    expect(await tenant.settings()).toMatchObject({ enabled: false, disabledReason: 'card_removed' });
    expect([await rig.announced(tenant), await tenant.mail()]).toEqual([['auto_recharge_disabled'], []]);
  });

  test("a card that was removed in Stripe's dashboard fails the next recharge", async () => {
    const tenant = await recharging(rig);
    await rig.sdk.paymentMethods.detach((await tenant.settings())!.stripePaymentMethodId);
    expect(await tenant.after(1500)).toBe(500);
    expect(await tenant.settings()).toMatchObject({ enabled: false, disabledReason: 'payment_failed' });
  });

  test('a suspended tenant is not charged until it is restored', async () => {
    const tenant = await recharging(rig);
    await get(Tenants).update(tenant.tenantId, { status: 'suspended' });
    expect(await tenant.after(1500)).toBe(500);
    await get(Tenants).update(tenant.tenantId, { status: 'active' });
    expect(await tenant.after(1)).toBe(5499);
  });

  test('a refund never causes a charge: one that reaches the threshold turns it off', async () => {
    const tenant = await recharging(rig);
    expect(await tenant.after(1500)).toBe(5500);
    const [payment] = await rig.paymentsOf(tenant);
    await rig.refund(payment!.id, 1000);
    expect(await tenant.settings()).toMatchObject({ enabled: true });

    await rig.refund(payment!.id);
    expect(await tenant.after(1)).toBe(499);
    expect(await tenant.settings()).toMatchObject({ enabled: false, disabledReason: 'refund' });
    expect(await tenant.mail()).toHaveLength(1);
  });

  test('a chargeback turns it off, whatever the balance', async () => {
    const tenant = await recharging(rig, 'pm_card_createDispute');
    await disputeOf(rig.sdk, (await rig.topUp(tenant, 500)).intentId, 'needs_response');
    await rig.reconcile();
    expect(await tenant.settings()).toMatchObject({ enabled: false, disabledReason: 'dispute' });
    expect(await tenant.after(1500)).toBe(500);
  });
});
