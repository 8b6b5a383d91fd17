import { beforeAll, expect, test } from 'vitest';
import { ACCOUNT, startKamailio } from '../support/kamailio.js';
import { headerOf, headersOf, type RawSip, sdpAt, statusOf } from '../support/raw-sip.js';
import { sharedStack } from '../support/stack.js';
import { addTrunk, expectedCost, operator, Tenant } from '../support/tenants.js';
import { untilStatus } from '../support/trunk-status.js';
import { until } from '../support/wait.js';

const stack = sharedStack();
const PREFIX = '4961';
const CALLED = '+496123125001';
let tenant: Tenant;

beforeAll(async () => {
  tenant = await Tenant.ready(stack);
});

/** The network calls the tenant, who answers. `via` tells Kamailio where to find us. */
async function callIn(network: RawSip, via: string) {
  const fields = { 'X-Network': via };
  const answered = network.request('INVITE', fields, { user: tenant.number, body: sdpAt('127.0.0.1') });
  const { id } = await tenant.ringingInbound();
  await tenant.post(`/v1/calls/${id}/answer`);
  const ok = await answered;
  expect(headerOf(ok, 'Record-Route')).toContain(`127.0.0.1:${network.to.port}`);
  network.acknowledge(ok);
  await tenant.answered(id);
  return id;
}

async function hangUpAndBill(network: RawSip, id: string) {
  await tenant.post(`/v1/calls/${id}/end`);
  const bye = await network.next('BYE');
  network.respond(bye, 200);
  expect(headerOf(bye, 'Via')).toContain(`127.0.0.1:${network.to.port}`);
  const call = await tenant.rated(id);
  expect(call).toMatchObject({ direction: 'inbound', status: 'completed', to: tenant.number });
  expect(call.cost_micros).toBeGreaterThan(0);
}

test.each([
  ['udp', 'MD5'],
  ['tcp', 'SHA-256'],
] as const)(
  'we register over %s by %s, and billed calls go both ways through its Record-Route',
  async (transport, algorithm) => {
    const { port, network } = await startKamailio(algorithm);
    const trunk = await addTrunk(stack, PREFIX, '0.06', {
      port,
      transport,
      domain: 'carrier.test',
      register: true,
      ...ACCOUNT,
    });
    expect(await untilStatus(stack, trunk, ({ state }) => state !== 'unknown')).toMatchObject({
      state: 'up',
      registration: { state: 'registered', error: null },
    });

    const outbound = await tenant.dial(CALLED);
    const invite = await network.next('INVITE');
    expect(invite).toContain(`INVITE sip:${CALLED}@carrier.test`);
    expect(headersOf(invite, 'Record-Route')).not.toEqual([]);
    network.respond(invite, 200, sdpAt('127.0.0.1'));
    expect(headerOf(await network.next('ACK'), 'Via')).toContain(`127.0.0.1:${port}`);
    await tenant.answered(outbound.id);
    expect(statusOf(await network.hangUp(invite))).toBe(200);
    const rated = await tenant.rated(outbound.id);
    expect(rated).toMatchObject({
      status: 'completed',
      end_initiator: 'remote',
      ...expectedCost(rated, 60_000),
    });

    const inbound = await callIn(network, 'account');
    await untilStatus(stack, trunk, (status) => status.channels_in_use.inbound === 1);
    await hangUpAndBill(network, inbound);

    await operator(stack).patch(`/admin/v1/trunks/${trunk.id}`, { register: false });
    await until(async () => statusOf(await network.request('MESSAGE', { 'X-Network': 'account' })) === 480);
  },
);

test('a wrong password shows in the trunk’s status, and the right one takes effect at once', async () => {
  const { port } = await startKamailio();
  const trunk = await addTrunk(stack, PREFIX, '0.06', {
    port,
    domain: 'carrier.test',
    register: true,
    ...ACCOUNT,
    password: 'wrong',
  });
  expect(await untilStatus(stack, trunk, ({ state }) => state === 'down')).toMatchObject({
    down_since: expect.any(String),
    registration: { state: 'failed', error: '401 Unauthorized' },
  });
  await operator(stack).patch(`/admin/v1/trunks/${trunk.id}`, { password: ACCOUNT.password });
  expect(await untilStatus(stack, trunk, ({ state }) => state === 'up')).toMatchObject({ down_since: null });
});

test('Kamailio answers our challenge', async () => {
  const { port, network } = await startKamailio();
  const trunk = await addTrunk(stack, PREFIX, '0.06', {
    port,
    authentication: 'digest',
    probe_interval_secs: 60,
    ...ACCOUNT,
  });
  await untilStatus(stack, trunk, ({ state }) => state === 'up');
  const id = await callIn(network, `sip:${stack.local.sip_address}`);
  await untilStatus(stack, trunk, (status) => status.channels_in_use.inbound === 1);
  await hangUpAndBill(network, id);
});
