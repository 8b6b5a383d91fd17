import { afterAll, expect, test } from 'vitest';
import { Client } from '../support/client.js';
import { Contract } from '../support/contract.js';
import { sharedStack } from '../support/stack.js';
import { ECHO, Tenant } from '../support/tenants.js';

const stack = sharedStack();
const tenant = await Tenant.ready(stack);
const origin = 'http://localhost:8080';
const browser = { transport: 'webrtc', identity: 'visitor' };
const phone = { transport: 'pstn', identity: ECHO };

afterAll(() => tenant.endAllCalls());

async function page(settings: object = {}) {
  const { key, id } = await tenant.post('/v1/api-keys', {
    name: 'Site',
    publishable: { origins: [origin], ...settings },
  });
  const client = new Client(tenant.url, key);
  const call = (body: object, headers: Record<string, string> = { origin }) =>
    client.send('POST', '/v1/calls', body, headers);
  return { key, id, client, call };
}

test("a page can start a call on the key's terms, and read the reply", async () => {
  const { key, call } = await page({
    channels: ['web', 'phone'],
    prefixes: ['1500'],
    on_answer: { type: 'reject' },
  });
  const preflight = await fetch(`${tenant.url}/v1/calls`, { method: 'OPTIONS', headers: { origin } });

  const { status, body, headers } = await call({ participants: [browser, phone] });

  expect([key.slice(0, 7), preflight.status, status, headers['access-control-allow-origin']]).toEqual([
    'tw_pub_',
    204,
    202,
    '*',
  ]);
  expect(body).toMatchObject({
    from: tenant.number,
    participants: [{ access: { url: expect.any(String) } }, {}],
  });
  expect((await tenant.rated(body.id)).end_reason).toBe('rejected');
  const secret = await tenant.send('GET', '/v1/account', undefined, { origin });
  expect(secret.headers['access-control-allow-origin']).toBeUndefined();
});

test.each([
  { settings: {}, body: { participants: [phone] }, says: 'phone channel' },
  { settings: {}, body: { to: ECHO }, says: 'phone channel' },
  { settings: { channels: ['phone'] }, body: { participants: [browser] }, says: 'web channel' },
  { settings: { channels: ['phone'] }, body: { participants: [phone, phone] }, says: 'more than one' },
  {
    settings: { channels: ['phone'] },
    body: { participants: [{ ...phone, from_number: tenant.number }] },
    says: 'from_number',
  },
  { settings: { channels: ['phone'] }, body: { to: '911' }, says: 'call 911' },
  { settings: { channels: ['phone'] }, body: { to: 'sip:a@127.0.0.1' }, says: 'call sip:' },
  { settings: { channels: ['phone'], prefixes: ['44'] }, body: { to: ECHO }, says: `call ${ECHO}` },
  {
    settings: {},
    body: { participants: [browser], on_answer: { type: 'dial', to: [ECHO] } },
    says: 'on_answer',
  },
  { settings: {}, body: { participants: [browser], record: true }, says: 'record' },
  {
    settings: { origins: ['https://example.com'] },
    body: { participants: [browser] },
    says: `not for ${origin}`,
  },
])('a key with $settings cannot do $says', async ({ settings, body, says }) => {
  const answer = await (await page(settings)).call(body);
  expect([answer.status, answer.body.error.message]).toEqual([403, expect.stringContaining(says)]);
});

test('it is refused on every other route, without an Origin, and once it is revoked', async () => {
  const { id, client, call } = await page();
  const open = [];
  for (const { method, path } of (await Contract.of(tenant.url)).operations) {
    const { status } = await client.send(method, path.replace(/\{\w+\}/g, 'id_0'), undefined, { origin });
    if (status !== 403) open.push(`${method} ${path}`);
  }
  expect(open.toSorted()).toEqual(['GET /v1/ice-servers', 'POST /v1/calls']);
  expect((await call({ participants: [browser] }, {})).status).toBe(403);

  const successor = await tenant.post(`/v1/api-keys/${id}/rotate`);
  expect(successor).toMatchObject({
    key: expect.stringMatching(/^tw_pub_/),
    publishable: { origins: [origin] },
  });
  expect((await call({ participants: [browser] })).status).toBe(401);
});

test("a visitor is limited, and can use up neither the tenant's limit nor its idempotency keys", async () => {
  const { call } = await page();
  const headers = { origin, 'idempotency-key': 'order-1' };
  await call({ participants: [browser] }, headers);
  const statuses = [];
  for (let count = 0; count < 20; count++) statuses.push((await call({})).status);

  expect(statuses.slice(-2)).toEqual([400, 429]);
  expect((await tenant.send('POST', '/v1/calls', { from: tenant.number, to: ECHO }, headers)).status).toBe(
    202,
  );
});
