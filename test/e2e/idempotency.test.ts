import { expect, test } from 'vitest';
import { sharedStack } from '../support/stack.js';
import { BUSY, Tenant } from '../support/tenants.js';

const stack = sharedStack();
const withKey = { 'idempotency-key': 'k' };

test('a key belongs to one request, however its JSON is laid out', async () => {
  const tenant = await Tenant.create(stack);
  const first = await tenant.send('POST', '/v1/api-keys', '{"name":"a","scopes":["calls:read"]}', withKey);

  const again = await tenant.send(
    'POST',
    '/v1/api-keys',
    '{ "scopes": ["calls:read"], "name": "a" }',
    withKey,
  );

  expect(again.body).toEqual(first.body);
  expect(await tenant.refusal('POST', '/v1/api-keys', { name: 'b' }, withKey)).toBe(
    '422 idempotency_key_reused',
  );
  expect(await tenant.refusal('POST', '/v1/connections', { name: 'a' }, withKey)).toBe(
    '422 idempotency_key_reused',
  );
});

test('each tenant and each mode has its own keys', async () => {
  const [one, other] = [await Tenant.create(stack), await Tenant.create(stack)];

  const made = [];
  for (const client of [one, one.sandbox, other])
    made.push((await client.ok('POST', '/v1/connections', { name: 'a' }, withKey)).id);

  expect(new Set(made).size).toBe(3);
});

test('a refusal that came before any effect leaves the key free', async () => {
  const tenant = await Tenant.ready(stack, 0);
  const call = { from: tenant.number, to: BUSY };

  expect(await tenant.refusal('POST', '/v1/calls', { to: BUSY }, withKey)).toBe('400 validation_failed');
  expect(await tenant.refusal('POST', '/v1/calls', { ...call, from: BUSY }, withKey)).toBe(
    '403 caller_id_not_allowed',
  );
  expect(await tenant.refusal('POST', '/v1/calls', call, withKey)).toBe('402 balance_insufficient');
  await tenant.credit(1_000_000);

  const { status, headers } = await tenant.send('POST', '/v1/calls', call, withKey);
  expect([status, headers['x-idempotent-replay']]).toEqual([202, undefined]);
});

test('any other refusal is replayed as it was', async () => {
  const tenant = await Tenant.ready(stack);
  const order = () =>
    tenant.send('POST', '/v1/numbers/order', { phone_numbers: [stack.local.phone_number] }, withKey);

  const [first, second] = [await order(), await order()];

  expect(first.status).toBe(409);
  expect(second).toMatchObject({ status: 409, body: first.body, headers: { 'x-idempotent-replay': 'true' } });
});

test('a key may have 255 characters and no more', async () => {
  const tenant = await Tenant.create(stack);
  const create = (length: number) =>
    tenant.send('POST', '/v1/connections', { name: 'a' }, { 'idempotency-key': 'k'.repeat(length) });

  expect((await create(255)).status).toBe(201);
  expect((await create(256)).body.error.details).toMatchObject([{ field: 'Idempotency-Key' }]);
});
