import { expect, test } from 'vitest';
import { sharedStack } from '../support/stack.js';
import { addTrunk, ECHO, operator, Tenant } from '../support/tenants.js';

const stack = sharedStack();
const admin = operator(stack);

test('a destination with no rate is refused, never free', async () => {
  const tenant = await Tenant.ready(stack);

  expect(await tenant.refusal('POST', '/v1/calls', { from: tenant.number, to: '+6494461709' })).toBe(
    '422 destination_not_rated',
  );
});

test("a trunk's password is never shown, and needs its user name", async () => {
  const trunk = await addTrunk(stack, '4932', '0.02', { username: 'acme', password: 'hunter2' });
  const changed = await admin.patch(`/admin/v1/trunks/${trunk.id}`, { priority: 7 });
  const auditLog = await admin.get(`/admin/v1/audit-log?target_id=${trunk.id}`);

  expect(changed).toMatchObject({ username: 'acme', priority: 7, prefixes: ['4932'] });
  expect(auditLog.data).toHaveLength(2);
  expect(JSON.stringify([trunk, changed, auditLog])).not.toContain('hunter2');
  expect(await admin.refusal('PATCH', `/admin/v1/trunks/${trunk.id}`, { username: null })).toBe(
    '400 validation_failed',
  );
});

test('credit can be given, taken and lent', async () => {
  const tenant = await Tenant.ready(stack, 1_000_000);
  await tenant.credit(-1_000_001);
  expect(await tenant.balance()).toMatchObject({ amount_micros: -1, amount_cents: -1 });
  expect(await tenant.refusal('POST', '/v1/calls', { from: tenant.number, to: ECHO })).toBe(
    '402 balance_insufficient',
  );

  expect(await tenant.configure({ credit_limit_cents: 100 })).toMatchObject({
    balance: { credit_limit_cents: 100 },
  });
  const { id } = await tenant.dial(ECHO, { time_limit_secs: 1 });
  await tenant.rated(id);
  expect((await tenant.balance()).amount_micros).toBe(-328);
});

test('every app reports health, readiness and metrics, and the public port has no metrics', async () => {
  for (const url of Object.values(stack.opsUrls)) {
    expect((await fetch(`${url}/health`)).status).toBe(200);
    expect(await (await fetch(`${url}/ready`)).json()).toEqual({ ready: true, waiting_for: [] });
    expect(await (await fetch(`${url}/metrics`)).text()).toContain('process_cpu_seconds_total');
  }
  expect((await fetch(`${stack.local.api_url}/ready`)).status).toBe(200);
  expect((await fetch(`${stack.local.api_url}/metrics`)).status).toBe(404);
});
