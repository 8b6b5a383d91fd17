import { once } from 'node:events';
import { connect } from 'node:net';
import { text } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { Client } from '../../support/client.js';
import { sharedStack } from '../../support/stack.js';
import { ECHO, operator, Tenant } from '../../support/tenants.js';

const stack = sharedStack();
const tenant = await Tenant.ready(stack);
const call = (rest: string) => `{"from":"${tenant.number}","to":"${ECHO}",${rest}}`;

async function sendRaw(request: string): Promise<{ status: number; body: any }> {
  const socket = connect(stack.port, '127.0.0.1');
  await once(socket, 'connect');
  socket.write(request);
  const [head = '', body = ''] = (await text(socket)).split('\r\n\r\n');
  return { status: Number(head.slice(9, 12)), body: JSON.parse(body) };
}

test.each([
  { what: 'malformed JSON', body: '{"to": ', says: 'not valid JSON' },
  { what: 'bytes that are not UTF-8', body: Buffer.from('{"to":"\xff"}', 'latin1'), says: 'UTF-8' },
  { what: 'a list for a body', body: '[]', says: 'must be a JSON object' },
  { what: 'no body', body: '', says: 'from is required; to is required' },
  { what: 'a form', body: 'to=1', type: 'application/x-www-form-urlencoded', says: 'Content-Type' },
  { what: 'plain text', body: '{}', type: 'text/plain', says: 'Content-Type' },
  { what: 'a multipart body', body: '--x--', type: 'multipart/form-data; boundary=x', says: 'Content-Type' },
  {
    what: 'a number with no country code',
    body: '{"from":"5125550100","to":"+1"}',
    says: 'from must be a phone number',
  },
  {
    what: 'a number as text',
    body: call('"timeout_secs":"30"'),
    says: 'timeout_secs must be a whole number',
  },
  { what: 'a null', body: call('"timeout_secs":null'), says: 'timeout_secs must be a whole number' },
  {
    what: 'an infinite number',
    body: call('"metadata":{"n":1e999}'),
    says: 'metadata.n is a number too large',
  },
  { what: 'a NUL in a key', body: call('"metadata":{"\\u0000":1}'), says: 'metadata has a key' },
  { what: 'a prototype', body: call('"metadata":{"__proto__":{}}'), says: 'metadata has a key' },
  {
    what: 'metadata over 16 KB',
    body: call(`"metadata":{"a":"${'x'.repeat(16_384)}"}`),
    says: '16384 bytes',
  },
  {
    what: 'deep nesting',
    body: call(`"metadata":${'['.repeat(100_000)}${']'.repeat(100_000)}`),
    says: '32 levels',
  },
])('$what gets a 400 that says so', async ({ body, type = 'application/json', says }) => {
  const { status, body: answer } = await tenant.send('POST', '/v1/calls', body, { 'content-type': type });

  expect([status, answer.error]).toMatchObject([
    400,
    { code: 'validation_failed', message: expect.stringContaining(says) },
  ]);
  expect(await tenant.all('/v1/calls')).toEqual([]);
});

test.each([
  { path: '/v1/calls', key: tenant.key, type: 'application/json', bytes: 1024 * 1024 + 1 },
  {
    path: '/admin/v1/rate-decks',
    key: stack.local.admin_key,
    type: 'multipart/form-data; boundary=x',
    bytes: 60e6,
  },
])('a body past the limit of $path is refused before it is sent', async ({ path, key, type, bytes }) => {
  const head = [
    `POST ${path} HTTP/1.1`,
    'Host: localhost',
    'Connection: close',
    `Authorization: Bearer ${key}`,
  ];

  const answer = await sendRaw(
    `${[...head, `Content-Type: ${type}`, `Content-Length: ${bytes}`].join('\r\n')}\r\n\r\n`,
  );

  expect(answer).toMatchObject({ status: 413, body: { error: { code: 'payload_too_large' } } });
});

test.each([
  { request: 'HELLO\r\n\r\n', status: 400 },
  { request: 'GET /v1/calls/%zz HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\n\r\n', status: 400 },
  { request: 'PUT /v1/calls HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\n\r\n', status: 404 },
  { request: `GET /v1/calls HTTP/1.1\r\nHost: localhost\r\nX: ${'x'.repeat(20_000)}\r\n\r\n`, status: 413 },
])('what never reaches a route still gets $status in the envelope', async ({ request, status }) => {
  expect(await sendRaw(request)).toMatchObject({
    status,
    body: { error: { request_id: expect.stringMatching(/^req_/) } },
  });
});

test('an upload without its file, or cut short, is refused', async () => {
  const headers = { 'content-type': 'multipart/form-data; boundary=x' };
  const part = (name: string) =>
    `--x\r\nContent-Disposition: form-data; name="${name}"; filename="a.csv"\r\n\r\n1,0.01`;

  for (const body of [`${part('other')}\r\n--x--\r\n`, part('file'), 'nonsense']) {
    expect((await operator(stack).send('POST', '/admin/v1/rate-decks', body, headers)).status).toBe(400);
  }
  expect(await operator(stack).refusal('POST', '/admin/v1/rate-decks', {})).toBe('400 validation_failed');
});

test('a key in the URL is not accepted', async () => {
  expect(await new Client(tenant.url).refusal('GET', `/v1/account?access_token=${tenant.key}`)).toBe(
    '401 authentication_required',
  );
});

test('a list pages without a repeat or a gap while it grows, and refuses a cursor that it did not give', async () => {
  const create = async (name: string) => (await tenant.post('/v1/connections', { name })).name;
  for (const name of ['a', 'b', 'c', 'd']) await create(name);

  const first = await tenant.get('/v1/connections?limit=3');
  await create('late');
  const second = await tenant.get(`/v1/connections?limit=3&cursor=${first.next_cursor}`);

  expect([...first.data, ...second.data].map(({ name }) => name)).toEqual(['d', 'c', 'b', 'a', 'Default']);
  expect([first.has_more, second.has_more, second.next_cursor]).toEqual([true, false, null]);
  const edited = Buffer.from(
    Buffer.from(first.next_cursor, 'base64url').toString().replace('conn_0', 'conn_f'),
  ).toString('base64url');
  for (const path of [
    `connections?cursor=${edited}`,
    'connections?cursor=abc',
    `calls?cursor=${first.next_cursor}`,
    'calls?limit=201',
  ]) {
    expect(await tenant.refusal('GET', `/v1/${path}`)).toBe('400 validation_failed');
  }
});
