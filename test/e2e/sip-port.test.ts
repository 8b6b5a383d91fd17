import { expect, test } from 'vitest';
import { sharedStack } from '../support/stack.js';
import { addTrunk, ECHO, operator, Tenant } from '../support/tenants.js';
import { udpPeer } from '../support/udp-peer.js';
import { until } from '../support/wait.js';

const stack = sharedStack();

async function droppedCount(): Promise<number> {
  const metrics = await (await fetch(`${stack.opsUrls['media-gateway']}/metrics`)).text();
  return [...metrics.matchAll(/^tollwire_sip_dropped_total\{.*\} (\d+)$/gm)].reduce(
    (sum, [, count]) => sum + Number(count),
    0,
  );
}

test('garbage on the SIP port is dropped and counted, and calls go on', async () => {
  const tenant = await Tenant.ready(stack);
  const peer = await udpPeer(stack);
  const before = await droppedCount();

  const garbage = [
    Buffer.alloc(1200, 0xfe),
    'GET / HTTP/1.1\r\n\r\n',
    'INVITE',
    'SIP/2.0 999\r\n\r\n',
    Buffer.alloc(60_000, 'a'),
  ];
  for (const datagram of garbage) peer.send(datagram);

  await until(async () => (await droppedCount()) === before + garbage.length);
  await tenant.answered((await tenant.dial(ECHO)).id);
  expect(peer.received).toEqual([]);
  await tenant.endAllCalls();
});

test('an empty balance gets 402, and no INVITE leaves until there is credit', async () => {
  const carrier = await udpPeer(stack);
  await addTrunk(stack, '4930', '0.02', { port: carrier.port });
  const tenant = await Tenant.ready(stack, 0);

  const refused = await tenant.send('POST', '/v1/calls', { from: tenant.number, to: '+493023125001' });
  await tenant.credit(1_000_000);
  await tenant.dial('+493023125002');
  await until(() => carrier.received.length > 0);

  expect(refused).toMatchObject({ status: 402, body: { error: { code: 'balance_insufficient' } } });
  for (const message of carrier.received) expect(message).toMatch(/^INVITE sip:\+493023125002@/);
  expect(await tenant.all('/v1/calls')).toHaveLength(1);
  await tenant.endAllCalls();
});

test('calls are taken only from a trunk, from the moment it is added until it is deleted', async () => {
  const tenant = await Tenant.ready(stack);
  const peer = await udpPeer(stack, '127.0.0.9');
  expect(await peer.invite(tenant.number)).toBe(401);

  const trunk = await addTrunk(stack, '4931', '0.02', { host: '127.0.0.20', allowed_ips: ['127.0.0.8/30'] });
  await until(async () => (await peer.invite('+13125550100')) === 404);
  expect(await peer.invite(`00${tenant.number.slice(1)};npdi`)).toBe(180);
  expect(await tenant.all('/v1/calls')).toMatchObject([{ from: 'anonymous', to: tenant.number }]);
  expect(await peer.invite(tenant.number, `X-Tollwire-Sandbox: ${tenant.id}`)).toBe(403);

  await operator(stack).ok('DELETE', `/admin/v1/trunks/${trunk.id}`);
  await until(async () => (await peer.invite('+13125550100')) === 401);
  await tenant.endAllCalls();
});
