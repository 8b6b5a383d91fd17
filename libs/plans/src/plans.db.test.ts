import { expect, test } from 'vitest';
import { Accounts, Ledger } from '#ledger';
import { newId } from '#platform';
import { type TenantRef, Tenants } from '#tenancy';
import { planOf } from '../../../test/support/calling.js';
import { tally, useDomain } from '../../../test/support/domain.js';
import { Markups, Plans, PlanSubscriptions, presentPlanSubscription, PriceList } from './index.js';

const { get, clock, tenant: newTenant } = useDomain();

const DOLLAR = 1_000_000n;
const small = planOf({ slug: 'small', monthly_fee_cents: 3000, markup_percent_bps: 3000 });
const large = planOf({ slug: 'large', monthly_fee_cents: 9000, markup_percent_bps: 2000 });

const subscribe = async (tenant: TenantRef, plan: typeof small) =>
  presentPlanSubscription(await get(PlanSubscriptions).subscribe(tenant, plan));
const balance = async (tenant: TenantRef) => (await get(Accounts).get(tenant)).balanceMicros;

test('an upgrade starts now for the prorated difference, and a downgrade waits for the 1st', async () => {
  clock.set('2027-04-11T10:00:00Z');
  const tenant = await newTenant(100n * DOLLAR);
  await subscribe(tenant, small);
  expect(await balance(tenant)).toBe(80n * DOLLAR);

  clock.set('2027-04-26T10:00:00Z');
  await subscribe(tenant, large);
  expect(await subscribe(tenant, small)).toMatchObject({
    plan_slug: 'large',
    next_plan_slug: 'small',
    cancel_at_period_end: false,
  });
  expect([await balance(tenant), await get(Markups).of(tenant)]).toEqual([70n * DOLLAR, 2000]);

  clock.set('2027-05-01T00:00:00Z');
  expect(await get(Markups).of(tenant)).toBe(3000);
  expect(await get(PlanSubscriptions).feesFor(tenant, '2027-05')).toMatchObject([
    { amountMicros: -30n * DOLLAR },
  ]);
});

test('a cancellation ends the plan with the month, unless the plan is chosen again', async () => {
  clock.set('2027-06-01T10:00:00Z');
  const [leaves, stays] = [await newTenant(100n * DOLLAR), await newTenant(100n * DOLLAR)];
  for (const tenant of [leaves, stays]) {
    await subscribe(tenant, small);
    expect(presentPlanSubscription(await get(PlanSubscriptions).cancel(tenant))).toMatchObject({
      cancel_at_period_end: true,
    });
  }
  await subscribe(stays, small);

  clock.set('2027-06-30T23:59:59.999Z');
  expect(await get(Markups).of(leaves)).toBe(3000);
  clock.advance(1);
  expect([await get(Markups).of(leaves), await get(Markups).of(stays)]).toEqual([4000, 3000]);
  expect(await balance(stays)).toBe(70n * DOLLAR);
});

test('a plan is charged once however often it is asked for, and not begun if it cannot be paid', async () => {
  clock.set('2027-09-01T10:00:00Z');
  const [tenant, poor] = [await newTenant(100n * DOLLAR), await newTenant(29n * DOLLAR)];

  expect(await tally([1, 2, 3, 4].map(() => subscribe(tenant, small)))).toEqual({ ok: 4 });
  await expect(subscribe(poor, small)).rejects.toMatchObject({ code: 'balance_insufficient' });

  expect(await balance(tenant)).toBe(70n * DOLLAR);
  expect(await get(PlanSubscriptions).at(poor, clock.now())).toBeUndefined();
});

test("a subscriber keeps its terms when the plan is edited, and its own markup beats the plan's", async () => {
  const tenant = await newTenant(100n * DOLLAR);
  const { id } = await get(Plans).create(small, false);
  await expect(get(Plans).choose('small', 'tenants')).rejects.toMatchObject({ code: 'subscription_invalid' });
  await subscribe(tenant, await get(Plans).choose('small', 'operator'));

  await get(Plans).update(id, { markup_percent_bps: 9000 }, undefined);
  expect(await get(Markups).of(tenant)).toBe(3000);
  await get(Tenants).update(tenant.tenantId, { markupPercentBps: 0 });
  expect(await get(Markups).of(tenant)).toBe(0);
});

test("a service is charged at the operator's price, by the second, once, and never in the sandbox", async () => {
  const tenant = await newTenant(DOLLAR);
  await get(PriceList).set('recording', 1000n);
  const use = { service: 'recording', quantity: 61, referenceId: newId('rec') } as const;

  for (let i = 0; i < 2; i++) await get(Ledger).post([await get(PriceList).chargeFor(tenant, use)]);

  expect(await balance(tenant)).toBe(DOLLAR - 1017n);
  expect(await get(PriceList).chargeFor({ ...tenant, livemode: false }, use)).toMatchObject({
    amountMicros: 0n,
  });
});

test('included minutes come whole the first time, and are prorated for a tenant that comes back', async () => {
  const plan = planOf({ monthly_fee_cents: 3000, included_minutes: 30 });
  clock.set('2027-10-31T10:00:00Z');
  const tenant = await newTenant(100n * DOLLAR);
  expect(await subscribe(tenant, plan)).toMatchObject({ included_seconds_remaining: 1800 });
  await get(PlanSubscriptions).cancel(tenant);

  clock.set('2027-11-30T10:00:00Z');
  expect(await subscribe(tenant, plan)).toMatchObject({ included_seconds_remaining: 60 });
  clock.set('2027-12-01T10:00:00Z');
  expect(await subscribe(tenant, plan)).toMatchObject({ included_seconds_remaining: 1800 });
});
