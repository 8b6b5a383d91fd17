import { hash } from 'node:crypto';
import type { ServerResponse } from 'node:http';
import { Webhook } from 'standardwebhooks';
import { expect, it } from 'vitest';
import { AuthBackends, DeviceCredentials, Devices } from '#devices';
import { Refusal, SECOND_MS } from '#platform';
import { BackEnds } from '#tenancy';
import { useDomain } from '../support/domain.js';
import { serve } from '../support/http-server.js';
import { until } from '../support/wait.js';
import { phoneOf, startGateway } from './world.js';

const domain = useDomain();

async function setUp(body: unknown = { password: 'secret' }) {
  const tenant = await domain.tenant();
  const reply = { status: 200, body };
  const server = await serve((_, response) =>
    response.writeHead(reply.status).end(JSON.stringify(reply.body)),
  );
  const { suffix } = await domain.get(AuthBackends).set(tenant, server.url);
  return {
    tenant,
    server,
    reply,
    suffix,
    find: (user = 'alice') => domain.get(DeviceCredentials).find(`${user}.${suffix}`, 'realm', '127.0.0.1'),
    devices: async () => (await domain.get(Devices).list(tenant, { limit: 50 })).data,
    lastError: async () => (await domain.get(AuthBackends).get(tenant)).lastError,
  };
}

it('asks once, signed, and makes the device only when the password has been proved', async () => {
  const { tenant, server, suffix, find, devices } = await setUp({
    password: 'secret',
    name: 'Alice',
    extension: '201',
  });
  const username = `alice.${suffix}`;

  const found = await Promise.all([find(), find(), find()]);

  expect(server.events()).toEqual([
    { type: 'sip_auth', livemode: true, user: 'alice', username, realm: 'realm', source_ip: '127.0.0.1' },
  ]);
  const { headers, body } = server.requests[0]!;
  const signer = new Webhook(domain.get(BackEnds).secretOf(tenant));
  expect(headers['webhook-signature']).toBe(signer.sign(headers['webhook-id']!, domain.clock.now(), body));
  expect(found[0]?.secrets.md5).toBe(hash('md5', `${username}:realm:secret`));
  expect(await devices()).toEqual([]);
  await Promise.all(found.map((one) => one!.admit()));
  expect(await devices()).toMatchObject([
    { username, name: 'Alice', extension: '201', sealedPassword: null },
  ]);
});

it('asks again after half a minute, and follows what has changed', async () => {
  const { reply, find } = await setUp({ password: 'secret', extension: '201', caller_id: '+15125550100' });
  const { id } = await (await find())!.admit();
  reply.body = { ha1: 'AB'.repeat(16), extension: null };
  domain.clock.advance(30 * SECOND_MS);

  const found = await find();

  expect(found?.secrets).toEqual({ md5: 'ab'.repeat(16) });
  expect(await found?.admit()).toMatchObject({
    id,
    name: 'alice',
    extension: null,
    callerId: '+15125550100',
  });
});

it.each([403, 404])('takes %d to mean that there is no such user', async (status) => {
  const { reply, find, lastError } = await setUp();
  reply.status = status;
  expect([await find(), await lastError()]).toEqual([undefined, null]);
});

it.each([
  { status: 500, body: { password: 'secret' }, says: 'status 500' },
  { status: 200, body: {}, says: 'has no password' },
  { status: 200, body: 'OK', says: 'expected object' },
  { status: 200, body: { ha1: 'xyz' }, says: 'ha1: must be 32 hex digits' },
  { status: 200, body: { password: 'secret', extension: '911' }, says: 'extension: must be' },
  { status: 200, body: { password: 'secret', name: 'a\0' }, says: 'name: must be' },
])('fails closed, and tells the tenant: $says', async ({ says, ...answer }) => {
  const { reply, find, lastError } = await setUp();
  Object.assign(reply, answer);

  const error = await find().catch((thrown: unknown) => thrown);

  expect([error instanceof Error, error instanceof Refusal]).toEqual([true, false]);
  expect(await lastError()).toContain(says);
});

it('fails while the back end is down, and recovers soon after it does', async () => {
  const { server, find } = await setUp();
  await server.close();
  await expect(find()).rejects.toThrow('did not say');
  await server.reopen();
  domain.clock.advance(5 * SECOND_MS);
  expect(await find()).toBeDefined();
});

it("bounds the questions that wait on one tenant's back end, and goes on asking another's", async () => {
  const [slow, other] = [await setUp(), await setUp()];
  const held: ServerResponse[] = [];
  slow.server.handle = (_, response) => held.push(response);
  const waiting = Array.from({ length: 20 }, (_, i) => slow.find(`user${i}`));
  await until(() => held.length === 20);

  await expect(slow.find('one-more')).rejects.toThrow('too many questions');
  expect(await other.find()).toBeDefined();
  for (const response of held) response.writeHead(404).end();
  expect(await Promise.all(waiting)).toEqual(Array(20).fill(undefined));
});

it('signs a user in without an extension that another device has, and says so', async () => {
  const { tenant, find, lastError } = await setUp({ password: 'secret', extension: '201' });
  await domain.get(Devices).create(tenant, { extension: '201' });

  expect(await (await find())!.admit()).toMatchObject({ extension: null });
  expect(await lastError()).toContain('extension belongs to another');
});

it('does not ask about a device that the tenant has disabled, nor give it a password', async () => {
  const { tenant, server, find } = await setUp();
  const { id } = await (await find())!.admit();
  await domain.get(Devices).update(tenant, id, { enabled: false });
  domain.clock.advance(30 * SECOND_MS);

  expect([await find(), server.requests.length]).toEqual([undefined, 1]);
  await expect(domain.get(Devices).changePassword(tenant, id)).rejects.toThrow('Change it there');
});

it('signs its users out when it is removed, and has the same suffix when it is set again', async () => {
  const { tenant, server, suffix, find } = await setUp();
  const phone = phoneOf(domain, await (await find())!.admit(), await startGateway(domain));
  await phone.register();

  await domain.get(AuthBackends).delete(tenant);

  expect([await find(), (await phone.told())[1]]).toEqual([undefined, 'device.unregistered backend_removed']);
  expect(await domain.get(AuthBackends).set(tenant, server.url)).toMatchObject({ suffix });
  await expect(domain.get(AuthBackends).set(tenant, 'ftp://127.0.0.1/')).rejects.toThrow(
    'url is not allowed',
  );
});
