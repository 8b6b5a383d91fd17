import { expect, test } from 'vitest';
import { sharedStack } from '../support/stack.js';
import { addTrunk, ECHO, operator, Tenant } from '../support/tenants.js';

const stack = sharedStack();
const admin = operator(stack);

test('a deck is looked up by its longest prefix, and a bad one is refused by row and column', async () => {
  const file = 'prefix,rate\n1,0.014\n1907,0.0945\n';
  const { body: deck } = await admin.upload('/admin/v1/rate-decks', { file, fields: { name: 'Small' } });
  const lookUp = `/admin/v1/rate-decks/${deck.id}/lookup?to=`;

  expect(deck).toMatchObject({ name: 'Small', rows: 2, prefixes: 2, warnings: [] });
  expect(await admin.get(`${lookUp}+19075550100`)).toMatchObject({
    prefix: '1907',
    rate_per_minute_micros: 94_500,
  });
  expect(await admin.get(`${lookUp}%2B15125550100`)).toMatchObject({
    prefix: '1',
    rate_per_minute_micros: 14_000,
  });
  expect(await admin.refusal('GET', `${lookUp}+442079460123`)).toBe('422 destination_not_rated');

  const bad = await admin.upload('/admin/v1/rate-decks', { file: `${file}4.47E+11,0.1\n44,free\n` });
  expect(bad.body.error).toMatchObject({
    code: 'import_invalid',
    details: [
      { row: 4, column: 'prefix' },
      { row: 5, column: 'rate' },
    ],
  });
  expect((await admin.get('/admin/v1/rate-decks?limit=1')).data).toMatchObject([{ id: deck.id }]);
});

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
