import { expect, test } from 'vitest';
import { serve } from '../support/http-server.js';
import { sharedStack } from '../support/stack.js';
import { addTrunk, ECHO, operator, Tenant } from '../support/tenants.js';
import { until } from '../support/wait.js';

const stack = sharedStack();

test('a sandbox call goes to the simulator whatever the trunks say, is free, and stays out of live data', async () => {
  await addTrunk(stack, '1500', '9.99', { port: 9, priority: 0 });
  const tenant = await Tenant.ready(stack, 0);
  const [live, sandbox] = [await serve(), await serve()];
  await tenant.post('/v1/webhook-subscriptions', { target_url: live.url, event_types: ['*'] });
  await tenant.sandbox.post('/v1/webhook-subscriptions', { target_url: sandbox.url, event_types: ['*'] });

  const { id } = await tenant.dial(ECHO, { time_limit_secs: 1 }, tenant.sandbox);

  expect(await tenant.rated(id, tenant.sandbox)).toMatchObject({
    livemode: false,
    status: 'completed',
    billed_seconds: 1,
    cost_micros: 0,
  });
  await tenant.credit(1);
  await until(() => sandbox.events().some(({ type }) => type === 'call.rated') && live.requests.length > 0);
  expect(live.events()).toMatchObject([{ type: 'balance.credited', livemode: true }]);
  expect(sandbox.events().every(({ type, livemode }) => type.startsWith('call.') && !livemode)).toBe(true);
  expect(await tenant.all('/v1/calls')).toEqual([]);
  expect(await tenant.sandbox.all('/v1/billing/ledger')).toEqual([]);
});

test('a sandbox number is free, stays on sale, and rings only in that sandbox', async () => {
  const tenant = await Tenant.create(stack);
  const number = await tenant.buyNumber(tenant.sandbox);
  const liveOwner = await Tenant.ready(stack);
  expect(liveOwner.number).toBe(number.e164);

  await tenant.dial(number.e164, {}, tenant.sandbox);
  const inbound = await tenant.ringingInbound(tenant.sandbox);
  await tenant.sandbox.post(`/v1/calls/${inbound.id}/reject`);

  expect(inbound).toMatchObject({ livemode: false, to: number.e164 });
  expect(await liveOwner.all('/v1/calls')).toEqual([]);
  expect(await tenant.all('/v1/numbers')).toEqual([]);
});

test("a sandbox call to somebody's live number does not reach them", async () => {
  const [tenant, liveOwner] = [await Tenant.ready(stack), await Tenant.ready(stack)];

  const { id } = await tenant.dial(liveOwner.number, { time_limit_secs: 1 }, tenant.sandbox);

  expect(await tenant.rated(id, tenant.sandbox)).toMatchObject({ status: 'completed' });
  expect(await liveOwner.all('/v1/calls')).toEqual([]);
});

test('sandbox money never reaches the live balance, and a sandbox key makes only sandbox keys', async () => {
  const tenant = await Tenant.create(stack);
  await tenant.saveCard('pm_card_visa', tenant.sandbox);

  await tenant.sandbox.post('/v1/billing/topup', { amount_cents: 500 });

  expect(await tenant.sandbox.get('/v1/account')).toMatchObject({
    livemode: false,
    balance: { amount_cents: 500 },
  });
  expect((await tenant.balance()).amount_cents).toBe(0);
  expect(await tenant.get('/v1/billing/payment-methods')).toEqual([]);
  expect((await tenant.sandbox.post('/v1/api-keys', { name: 'CI' })).key).toMatch(/^tw_test_/);
  expect(await tenant.sandbox.refusal('PATCH', '/v1/account', { email: 'a@example.com' })).toBe(
    '403 forbidden',
  );
  expect(await operator(stack).get('/admin/v1/ledger/audit')).toMatchObject({ ok: true });
});
