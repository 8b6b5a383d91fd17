import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import pg from 'pg';
import { afterAll, expect, test } from 'vitest';
import { Client } from '../support/client.js';
import { openStream } from '../support/sse.js';
import { sharedStack } from '../support/stack.js';
import { BUSY, ECHO, NEVER_ANSWERS, operator, Tenant } from '../support/tenants.js';
import { until } from '../support/wait.js';

const stack = sharedStack();
const secondApi = await stack.spawnApp('api');
afterAll(() => secondApi.stop());

const onBoth = (key?: string) => [new Client(stack.local.api_url, key), new Client(secondApi.url, key)];
const statuses = (clients: Client[]) =>
  Promise.all(clients.map(async (client) => (await client.send('GET', '/v1/account')).status));

function count(values: unknown[]): Record<string, number | undefined> {
  return Object.fromEntries([...Map.groupBy(values, String)].map(([value, all]) => [value, all.length]));
}

test('fifty simultaneous calls against a cap of five, through two api processes, admit exactly five', async () => {
  const tenant = await Tenant.ready(stack);
  await tenant.configure({ quota: { concurrent_call_cap: 5 } });
  const clients = onBoth(tenant.key);
  const call = { from: tenant.number, to: NEVER_ANSWERS };

  const answers = await Promise.all(
    Array.from({ length: 50 }, (_, i) => clients[i % 2]!.refusal('POST', '/v1/calls', call)),
  );

  expect(count(answers)).toEqual({ '202 undefined': 5, '403 concurrent_call_cap_exceeded': 45 });
  expect(await tenant.all('/v1/calls')).toHaveLength(5);
  await tenant.endAllCalls();
  await tenant.dial(BUSY);
});

test('a revoked key stops at once on every api process, and so does its event stream', async () => {
  const tenant = await Tenant.create(stack);
  const { id, key } = await tenant.post('/v1/api-keys', { name: 'Short-lived' });
  const clients = onBoth(key);
  const stream = await openStream(clients[1]!);
  expect(await statuses(clients)).toEqual([200, 200]);

  const revoked = await tenant.ok('DELETE', `/v1/api-keys/${id}`);

  expect(await statuses(clients)).toEqual([401, 401]);
  expect(revoked).toMatchObject({ revoked_at: expect.any(String), last_used_at: expect.any(String) });
  await tenant.credit(1);
  await stream.ended;
  expect(stream.events).toEqual([]);
});

test('rotation keeps the scopes, and the old key works for exactly its overlap', async () => {
  const tenant = await Tenant.create(stack);
  const first = await tenant.post('/v1/api-keys', { name: 'Reports', scopes: ['account:read'] });
  const second = await tenant.post(`/v1/api-keys/${first.id}/rotate`, { overlap_secs: 3600 });
  const third = await tenant.post(`/v1/api-keys/${second.id}/rotate`);

  expect(third).toMatchObject({ name: 'Reports', scopes: ['account:read'], expires_at: null });
  expect(await statuses([first, second, third].map(({ key }) => new Client(secondApi.url, key)))).toEqual([
    200, 401, 200,
  ]);
  const { expires_at: expiresAt } = await tenant.get(`/v1/api-keys/${first.id}`);
  expect(Math.round((Date.parse(expiresAt) - Date.parse(second.created_at)) / 60_000)).toBe(60);
});

test('a key cannot make, rotate or revoke one that can do more', async () => {
  const tenant = await Tenant.create(stack);
  const [full] = await tenant.all('/v1/api-keys');
  const narrow = new Client(
    tenant.url,
    (await tenant.post('/v1/api-keys', { name: 'Keys', scopes: ['api_keys:write'] })).key,
  );

  expect(await narrow.post('/v1/api-keys', { name: 'Child' })).toMatchObject({ scopes: ['api_keys:write'] });
  expect(await narrow.refusal('POST', '/v1/api-keys', { name: 'Wider', scopes: ['calls:write'] })).toBe(
    '403 forbidden',
  );
  expect(await narrow.refusal('POST', `/v1/api-keys/${full.id}/rotate`)).toBe('403 forbidden');
  await tenant.ok('POST', '/v1/api-keys', { name: 'Full' }, { 'idempotency-key': 'k' });
  expect(await narrow.refusal('POST', '/v1/api-keys', { name: 'Full' }, { 'idempotency-key': 'k' })).toBe(
    '422 idempotency_key_reused',
  );
  expect(await narrow.refusal('DELETE', `/v1/api-keys/${full.id}`)).toBe('403 forbidden');
});

test("suspension refuses a tenant's keys everywhere and ends its calls, until it is lifted", async () => {
  const tenant = await Tenant.ready(stack);
  const clients = [...onBoth(tenant.key), tenant.sandbox];
  const { id } = await tenant.answered((await tenant.dial(ECHO)).id);
  expect(await statuses(clients)).toEqual([200, 200, 200]);

  await tenant.configure({ status: 'suspended' });
  for (const client of clients)
    expect(await client.refusal('GET', '/v1/account')).toBe('403 tenant_suspended');
  await until(
    async () => (await operator(stack).get(`/admin/v1/tenants/${tenant.id}`)).balance.held_micros === 0,
  );

  await tenant.configure({ status: 'active' });
  expect(await statuses(clients)).toEqual([200, 200, 200]);
  expect(await tenant.get(`/v1/calls/${id}`)).toMatchObject({
    end_reason: 'tenant_suspended',
    rating_status: 'rated',
  });
});

test('a rate limit is shared by every api process, and is separate for each class and mode', async () => {
  const tenant = await Tenant.create(stack);
  await tenant.configure({ rate_limits: { default: 10, dial: 2 } });
  const clients = onBoth(tenant.key);

  const answers = await Promise.all(
    Array.from({ length: 30 }, (_, i) => clients[i % 2]!.send('GET', '/v1/account')),
  );

  expect(count(answers.map(({ status }) => status))).toEqual({ 200: 10, 429: 20 });
  const remaining = answers
    .filter(({ status }) => status === 200)
    .map(({ headers }) => headers['x-ratelimit-remaining']);
  expect(remaining.sort().join('')).toBe('0123456789');
  const { headers } = answers.find(({ status }) => status === 429)!;
  expect(headers).toMatchObject({ 'x-ratelimit-limit': '10', 'x-ratelimit-remaining': '0' });
  expect(Number(headers['retry-after'])).toSatisfy((seconds: number) => seconds >= 1 && seconds <= 60);
  expect(Number(headers['x-ratelimit-reset']) * 1000).toBeGreaterThan(Date.now());

  expect(await statuses([tenant.sandbox])).toEqual([200]);
  const dials = [];
  for (let i = 0; i < 3; i++) dials.push((await tenant.send('POST', '/v1/calls', {})).status);
  expect(dials).toEqual([400, 400, 429]);
});

test("the audit log says who changed what, and keeps the operator's notes from the tenant", async () => {
  const tenant = await Tenant.create(stack);
  const [key] = await tenant.all('/v1/api-keys');
  const { id } = await tenant.post('/v1/webhook-subscriptions', {
    target_url: 'http://127.0.0.1:9/t0ken',
    event_types: ['call.*'],
  });
  await tenant.refusal('POST', '/v1/connections', {});

  expect(await tenant.all('/v1/audit-log')).toMatchObject([
    {
      actor: 'tenant',
      api_key_id: key.id,
      action: 'POST /v1/webhook-subscriptions',
      target_id: id,
      changes: { target_url: 'http://127.0.0.1:9/[redacted]', event_types: ['call.*'] },
      ip: '127.0.0.1',
    },
  ]);
  expect(await operator(stack).all(`/admin/v1/audit-log?tenant_id=${tenant.id}`)).toMatchObject([
    { actor: 'tenant' },
    {
      actor: 'operator',
      action: 'PATCH /admin/v1/tenants/{id}',
      changes: { rate_limits: { dial: 1_000_000 } },
    },
    { actor: 'operator', action: 'POST /admin/v1/tenants', target_id: tenant.id },
  ]);
});

test('logs carry request, tenant and call ids, and neither they nor the database hold a secret', async () => {
  const tenant = await Tenant.ready(stack);
  const subscription = { target_url: 'http://127.0.0.1:9/', event_types: ['webhook.test'] };
  const { signing_secret } = await tenant.ok('POST', '/v1/webhook-subscriptions', subscription, {
    'idempotency-key': 'a',
  });
  const { key } = await tenant.ok('POST', '/v1/api-keys', { name: 'Secret' }, { 'idempotency-key': 'b' });
  const placed = await tenant.send('POST', '/v1/calls', { from: tenant.number, to: BUSY });
  await tenant.rated(placed.body.id);

  const files = await readdir(stack.logDir);
  const logs = (await Promise.all(files.map((file) => readFile(join(stack.logDir, file), 'utf8')))).join('');
  const lines = logs
    .split('\n')
    .filter((line) => line.includes(tenant.id))
    .map((line) => JSON.parse(line));
  expect(lines).toContainEqual(
    expect.objectContaining({
      app: 'api',
      request_id: placed.headers['x-request-id'],
      call_id: placed.body.id,
    }),
  );
  expect(lines).toContainEqual(expect.objectContaining({ app: 'media-gateway', call_id: placed.body.id }));

  const database = await new pg.Client(stack.local.database_url).connect();
  const { rows: tables } = await database.query(
    `SELECT tablename FROM pg_tables WHERE schemaname = 'public'`,
  );
  let dump = '';
  for (const { tablename } of tables)
    dump += JSON.stringify((await database.query(`SELECT t::text FROM ${tablename} t`)).rows);
  await database.end();
  expect(dump).toContain(tenant.id);
  for (const secret of [signing_secret, key, tenant.key, stack.local.admin_key]) {
    for (const form of [secret, Buffer.from(secret).toString('hex')]) {
      expect((logs + dump).includes(form)).toBe(false);
    }
  }
});
