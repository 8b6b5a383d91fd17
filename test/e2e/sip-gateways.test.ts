import { readFileSync } from 'node:fs';
import type { RegisterRequest } from '#sip';
import { afterAll, afterEach, beforeAll, expect, onTestFinished, test } from 'vitest';
import { listeningAgent } from '../interop/sip-stack/listening-agent.js';
import { dnsServer } from '../support/dns-server.js';
import { headerOf, headersOf, RawSip, sdpAt, statusOf } from '../support/raw-sip.js';
import { startStack } from '../support/stack.js';
import { addTrunk, ECHO, Tenant } from '../support/tenants.js';
import { untilStatus } from '../support/trunk-status.js';
import { until } from '../support/wait.js';

const PREFIX = '4963';
const CALLED = '+496323125001';
const OFFER = sdpAt('127.0.0.1');
let dns: Awaited<ReturnType<typeof dnsServer>>;
let stack: Awaited<ReturnType<typeof startStack>>;
let tenant: Tenant;

beforeAll(async () => {
  dns = await dnsServer();
  stack = await startStack({
    env: { SIP_DNS_SERVERS: dns.address, SIP_DIGEST_ALGORITHMS: 'sha256,md5', SIP_REALM: 'voice.test' },
  });
  tenant = await Tenant.ready(stack);
});
afterEach(() => tenant.endAllCalls());
afterAll(async () => {
  await stack.stop();
  dns.close();
});

async function anotherGateway(env = {}) {
  const gateway = await stack.spawnApp('media-gateway', env);
  onTestFinished(async () => {
    await gateway.stop();
  });
  return gateway;
}

const udp = (port: number) => ({ address: '127.0.0.1', port, transport: 'udp' as const });

test("a trunk's SRV targets are tried in order, and each of them may call us", async () => {
  const [failing, working] = [await listeningAgent({ screen: () => 503 }), await listeningAgent()];
  dns.set('_sip._udp.carrier.test', 'SRV', [
    { target: 'edge.carrier.test', port: working.agent.address.port, priority: 20 },
    { target: 'edge.carrier.test', port: failing.agent.address.port, priority: 10 },
    { target: 'spare.carrier.test', port: 9, priority: 30 },
  ]);
  dns.set('edge.carrier.test', 'A', ['127.0.0.1']);
  dns.set('spare.carrier.test', 'A', ['127.0.6.50']);
  await addTrunk(stack, PREFIX, '0.06', { host: 'carrier.test' });

  await tenant.answered((await tenant.dial(CALLED)).id);
  expect(failing.log[0]!.text).toContain(`INVITE sip:${CALLED}@carrier.test`);
  expect(working.calls).toHaveLength(1);

  const spare = await RawSip.open(udp(stack.sipPorts.udp), { from: '127.0.6.50' });
  await until(async () => statusOf(await spare.request('OPTIONS')) === 200);
  expect(
    statusOf(await spare.exchange(spare.compose('INVITE', {}, { user: tenant.number, body: OFFER }), 180)),
  ).toBe(180);
});

test('a device that registered on one gateway, by SHA-256, is rung from another', async () => {
  const other = await anotherGateway();
  const ca = readFileSync(stack.local.sip_certificate, 'utf8');
  const newDevice = (username: string) =>
    tenant.post('/v1/sip-devices', { name: username, username, caller_id: tenant.number });
  const [caller, callee] = [await newDevice('front-desk'), await newDevice('back-office')];

  for (const to of [udp(other.port), { ...udp(other.port + 2), transport: 'tls' as const }]) {
    const [near, far] = [
      await RawSip.open(udp(stack.sipPorts.udp), { from: '127.0.6.51' }),
      await RawSip.open(to, { ca }),
    ];
    const { challenge, response } = await far.register(callee);
    expect([headerOf(challenge, 'WWW-Authenticate'), statusOf(response)]).toEqual([
      expect.stringMatching(/voice\.test.*SHA-256/),
      200,
    ]);

    const dialled = near.signed(caller, 'INVITE', {}, { user: callee.username, body: OFFER });
    const invite = await far.next('INVITE');
    expect(headersOf(invite, 'Via')).toHaveLength(2);
    far.respond(invite, 200, OFFER);
    near.acknowledge((await dialled).response);
    await far.next('ACK');
    expect(statusOf(await far.hangUp(invite))).toBe(200);
    near.respond(await near.next('BYE'), 200);
    await far.register(callee, { Expires: '0' });
  }
});

test('one gateway registers each trunk, and another takes over when it stops', async () => {
  const registered = new Map<string, string>();
  const onRegister = (request: RegisterRequest) => {
    for (const { uri, expiresSecs } of request.contacts === 'all' ? [] : request.contacts) {
      if (expiresSecs === 0) registered.delete(uri);
      else registered.set(uri, request.aorUser);
    }
    request.accept([]);
  };
  const { port } = (await listeningAgent({ onRegister })).agent.address;
  const account = (username: string) =>
    addTrunk(stack, PREFIX, '0.06', { port, register: true, username, password: 'secret' });
  const contactsAt = (gatewayPort: number) =>
    [...registered.keys()].filter((uri) => uri.includes(`:${gatewayPort};`));

  const trunks = [await account('one'), await account('two')];
  await until(() => contactsAt(stack.sipPorts.udp).length === 2);
  const other = await anotherGateway();

  // Both are at one host, so only the Contact that a call comes to can tell them apart.
  const carrier = await RawSip.open(udp(stack.sipPorts.udp));
  const fields = { To: `<sip:${tenant.number}@127.0.0.1>` };
  const uri = contactsAt(stack.sipPorts.udp)
    .find((contact) => contact.includes('two@'))!
    .replace('two@', '');
  await carrier.exchange(carrier.compose('INVITE', fields, { uri, body: OFFER }), 180);
  await untilStatus(stack, trunks[1], (status) => status.channels_in_use.inbound === 1);
  await tenant.endAllCalls();
  expect(registered.size).toBe(2);

  const stopped = stack.local.pids['media-gateway'];
  process.kill(stopped, 'SIGTERM');
  await until(() => contactsAt(other.port).length === 2);
  expect(registered.size).toBe(2);
  await until(
    async () =>
      stack.local.pids['media-gateway'] !== stopped &&
      (await fetch(`${stack.opsUrls['media-gateway']}/ready`)).ok,
  );
});

test('a gateway behind a NAT names its public address in SIP and SDP', async () => {
  const { port } = await anotherGateway({ ADVERTISED_IP: '127.0.0.9' });
  const device = await tenant.post('/v1/sip-devices', { name: 'Lobby', caller_id: tenant.number });
  const phone = await RawSip.open(udp(port), { from: '127.0.6.52' });
  const { response } = await phone.signed(device, 'INVITE', {}, { user: ECHO, body: OFFER });
  expect(headerOf(response, 'Contact')).toBe(`<sip:127.0.0.9:${port}>`);
  expect(response).toContain('c=IN IP4 127.0.0.9');
  phone.acknowledge(response);
  await tenant.endAllCalls();
  const bye = await phone.next('BYE');
  phone.respond(bye, 200);
  expect(headerOf(bye, 'Via')).toContain(`127.0.0.9:${port}`);
});
