import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import PostalMime from 'postal-mime';
import { expect, onTestFinished, test } from 'vitest';
import { sharedStack } from '../support/stack.js';
import { operator, stripeOf, Tenant } from '../support/tenants.js';
import { until } from '../support/wait.js';

const stack = sharedStack();
const AUTO_RECHARGE = '/v1/billing/auto-recharge';
const settings = { threshold_cents: 1000, amount_cents: 5000 };

async function mailTo(address: string) {
  const folder = join(stack.dataDir, 'mail');
  const files = readdirSync(folder).filter((name) => name.endsWith('.eml'));
  const messages = await Promise.all(files.map((name) => PostalMime.parse(readFileSync(join(folder, name)))));
  return messages.find(({ to }) => to?.[0]?.address === address);
}

test('ten calls that cross the threshold under two billing processes make one charge', async () => {
  const second = await stack.spawnApp('billing');
  onTestFinished(() => second.stop());
  const tenant = await Tenant.ready(stack, 10_000_001);
  const card = await tenant.saveCard();
  expect(await tenant.post(AUTO_RECHARGE, { ...settings, payment_method_id: card })).toMatchObject({
    ...settings,
    enabled: true,
    payment_method_id: card,
  });
  expect(await tenant.all('/v1/billing/payments')).toEqual([]);

  const calls = await Promise.all(Array.from({ length: 10 }, () => tenant.dial('+15125550199')));
  const rated = await Promise.all(calls.map(({ id }) => tenant.rated(id)));
  const spentMicros = rated.reduce((sum: number, call) => sum + Number(call.cost_micros), 0);
  await until(async () => (await tenant.balance()).amount_micros === 60_000_001 - spentMicros);

  const { stripe_customer_id: customer } = await tenant.post('/v1/billing/setup-intent');
  expect((await stripeOf(stack).paymentIntents.list({ customer })).data).toHaveLength(1);
  expect(await tenant.all('/v1/billing/payments')).toMatchObject([
    { source: 'auto_recharge', status: 'succeeded' },
  ]);
  expect(await operator(stack).get('/admin/v1/ledger/audit')).toMatchObject({ ok: true });
});

test('a declined recharge turns it off and emails the tenant, and turning it on again gets 402', async () => {
  const tenant = await Tenant.create(stack);
  const email = `${tenant.id}@example.com`;
  await tenant.configure({ email, name: 'Zoë & Co' });
  await tenant.credit(20_000_000);
  await tenant.saveCard('pm_card_chargeCustomerFail');
  await tenant.post(AUTO_RECHARGE, settings);
  await tenant.credit(-15_000_000);

  expect(await until(() => mailTo(email))).toMatchObject({
    subject: 'Auto-recharge is off for Zoë & Co',
    text: expect.stringContaining('Your card was declined.'),
  });
  const shown = await tenant.get(AUTO_RECHARGE);
  expect(shown).toMatchObject({ ...settings, enabled: false, disabled_reason: 'payment_failed' });
  expect(await tenant.all('/v1/events')).toContainEqual(
    expect.objectContaining({ type: 'payment.auto_recharge_disabled', data: shown }),
  );
  expect(await tenant.refusal('POST', AUTO_RECHARGE, settings)).toBe('402 auto_recharge_failed');
});

test('it needs a card and a chargeable amount, charges at once when already under, and can be turned off', async () => {
  const tenant = await Tenant.create(stack);
  const refusal = (changes: object) => tenant.refusal('POST', AUTO_RECHARGE, { ...settings, ...changes });
  await tenant.ok('DELETE', AUTO_RECHARGE);
  expect(await tenant.get(AUTO_RECHARGE)).toMatchObject({ enabled: false, threshold_cents: null });
  expect(await refusal({})).toBe('400 payment_method_required');
  await tenant.saveCard();
  expect(await refusal({ amount_cents: 99 })).toBe('400 topup_amount_too_low');
  expect(await refusal({ threshold_cents: -1 })).toBe('400 validation_failed');
  expect(await refusal({ payment_method_id: 'pm_card_visa' })).toBe('404 not_found');

  await tenant.post(AUTO_RECHARGE, settings);
  expect((await tenant.balance()).amount_cents).toBe(5000);
  expect(await tenant.sandbox.get(AUTO_RECHARGE)).toMatchObject({ enabled: false });
  await tenant.ok('DELETE', AUTO_RECHARGE);
  expect(await tenant.get(AUTO_RECHARGE)).toMatchObject({
    ...settings,
    enabled: false,
    disabled_reason: null,
  });
});
