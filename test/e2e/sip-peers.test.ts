import { randomBytes } from 'node:crypto';
import { readFileSync } from 'node:fs';
import type { TransportName } from '#sip';
import { afterEach, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { CA, listeningAgent } from '../interop/sip-stack/listening-agent.js';
import { authorization, headerOf, type Login, RawSip, sdpAt, statusOf } from '../support/raw-sip.js';
import { sharedStack } from '../support/stack.js';
import { addTrunk, ECHO, operator, Tenant } from '../support/tenants.js';
import { untilStatus } from '../support/trunk-status.js';
import { until } from '../support/wait.js';

const stack = sharedStack();
const PREFIX = '4962';
const CALLED = '+496223125001';
const NOBODYS = '+13125550100';
const OFFER = sdpAt('127.0.0.1');
let tenant: Tenant;

beforeAll(async () => {
  tenant = await Tenant.ready(stack);
});
afterEach(() => tenant.endAllCalls());

function peerAt(from: string, transport: TransportName = 'udp') {
  const to = {
    address: from.includes(':') ? '::1' : '127.0.0.1',
    port: stack.sipPorts[transport],
    transport,
  };
  return RawSip.open(to, { from, ca: readFileSync(stack.local.sip_certificate, 'utf8') });
}

const newLogin = () => ({
  username: `u${randomBytes(6).toString('hex')}`,
  password: randomBytes(12).toString('hex'),
});

async function newDevice(): Promise<Login & { id: string }> {
  const login = newLogin();
  const { id } = await tenant.post('/v1/sip-devices', { name: 'Desk', caller_id: tenant.number, ...login });
  onTestFinished(async () => {
    await tenant.send('DELETE', `/v1/sip-devices/${id}`);
  });
  return { id, ...login };
}

const registers = async (phone: RawSip, login: Login) => statusOf((await phone.register(login)).response);

async function metric(series: string): Promise<number> {
  const lines = (await (await fetch(`${stack.opsUrls['media-gateway']}/metrics`)).text()).split('\n');
  return Number(lines.find((line) => line.startsWith(`tollwire_sip_${series}`))?.split(' ')[1] ?? 0);
}

describe('a peer known by its address', () => {
  test.each([
    ['tcp', '127.0.6.1'],
    ['tls', '127.0.6.2'],
    ['udp', '::1'],
    ['tls', '::1'],
  ] as const)('calls us over %s from %s', async (transport, address) => {
    const peer = await peerAt(address, transport);
    await until(async () => statusOf(await peer.request('OPTIONS')) === 403);
    await addTrunk(stack, PREFIX, '0.06', { host: '127.0.6.99', allowed_ips: [address] });
    await until(async () => statusOf(await peer.request('OPTIONS')) === 200);

    const answered = peer.request('INVITE', {}, { user: tenant.number, body: sdpAt(address) });
    const { id } = await tenant.ringingInbound();
    await tenant.post(`/v1/calls/${id}/answer`);
    const ok = await answered;
    expect(ok).toContain(address === '::1' ? 'c=IN IP6 ::1' : 'c=IN IP4 127.0.0.1');
    peer.acknowledge(ok);
    await tenant.post(`/v1/calls/${id}/end`);
    peer.respond(await peer.next('BYE'), 200);
    expect(await tenant.rated(id)).toMatchObject({ status: 'completed' });
  });

  test.each([
    ['tcp', 4],
    ['tls', 4],
    ['udp', 6],
  ] as const)('is called over %s and IPv%i', async (transport, version) => {
    const carrier = await listeningAgent();
    const { address: host, port } = carrier.agent.addressOn(transport, version);
    await addTrunk(stack, PREFIX, '0.06', { host, port, transport, tls_ca: transport === 'tls' ? CA : null });
    const { id } = await tenant.dial(CALLED);
    await tenant.answered(id);
    expect(carrier.calls).toMatchObject([{ source: { transport }, offered: { ipVersion: version } }]);
    carrier.calls[0]!.hangUp();
    expect(await tenant.rated(id)).toMatchObject({ status: 'completed', end_initiator: 'remote' });
  });

  test('is sent nothing if its certificate cannot be verified, and its status says why', async () => {
    const carrier = await listeningAgent();
    const { port } = carrier.agent.addressOn('tls');
    const trunk = await addTrunk(stack, PREFIX, '0.06', { port, transport: 'tls' });
    // The simulator's trunk is next in line.
    await tenant.answered((await tenant.dial(CALLED)).id);
    await operator(stack).patch(`/admin/v1/trunks/${trunk.id}`, { probe_interval_secs: 60 });
    expect((await untilStatus(stack, trunk, ({ state }) => state === 'down')).probe_error).toMatch(
      /self.signed/,
    );
    expect(carrier.log).toEqual([]);
  });

  test('that stops answering probes is tried last, until it answers again', async () => {
    let status: number | undefined;
    const [first, second] = [await listeningAgent({ screen: () => status }), await listeningAgent()];
    const trunk = await addTrunk(stack, PREFIX, '0.06', {
      port: first.agent.address.port,
      priority: 1,
      probe_interval_secs: 1,
    });
    await addTrunk(stack, PREFIX, '0.06', { port: second.agent.address.port, priority: 2 });
    expect((await untilStatus(stack, trunk, ({ state }) => state === 'up')).round_trip_ms).toBeGreaterThan(0);

    status = 503;
    await untilStatus(stack, trunk, ({ state }) => state === 'down');
    await tenant.answered((await tenant.dial(CALLED)).id);
    expect([first.log.filter(({ text }) => text.startsWith('INVITE')).length, second.calls.length]).toEqual([
      0, 1,
    ]);

    status = undefined;
    await untilStatus(stack, trunk, ({ state }) => state === 'up');
    await tenant.answered((await tenant.dial(CALLED)).id);
    expect(first.calls).toHaveLength(1);

    await first.agent.close();
    expect(await untilStatus(stack, trunk, ({ state }) => state === 'down')).toMatchObject({
      probe_error: 'No response',
    });
  });
});

describe('a peer that authenticates by digest', () => {
  const digestTrunk = (login: Login, settings = {}) =>
    addTrunk(stack, PREFIX, '0.06', { host: null, authentication: 'digest', ...login, ...settings });
  const calls = async (peer: RawSip, login: Login, user = NOBODYS) => {
    const From = '<sip:+15125550100@127.0.0.1>;tag=pbx';
    return statusOf(
      (await peer.signed(login, 'INVITE', { From }, { user, body: OFFER, least: 180 })).response,
    );
  };

  test('calls with its password, from the addresses that it is allowed', async () => {
    const login = newLogin();
    await digestTrunk(login, { allowed_ips: ['127.0.6.8/30'] });
    const [inside, outside] = [await peerAt('127.0.6.9'), await peerAt('127.0.6.12')];
    await until(async () => statusOf(await inside.request('OPTIONS')) === 200);
    expect(await calls(inside, { ...login, password: 'wrong' }, tenant.number)).toBe(403);
    expect(await calls(outside, login, tenant.number)).toBe(403);
    expect(await calls(inside, login, tenant.number)).toBe(180);
    expect(await tenant.all('/v1/calls/active')).toMatchObject([{ from: '+15125550100', to: tenant.number }]);
  });

  test.each(['udp', 'tcp'] as const)(
    'registers over %s from behind a NAT, and is called there until it leaves',
    async (transport) => {
      const login = newLogin();
      const trunk = await digestTrunk(login);
      expect(trunk.status.state).toBe('down');
      const pbx = await peerAt(transport === 'udp' ? '127.0.6.13' : '127.0.6.14', transport);
      const Contact = '<sip:s@127.0.0.9:5060>';
      await until(async () => statusOf((await pbx.register(login, { Contact })).response) === 200);
      expect((await untilStatus(stack, trunk, ({ state }) => state === 'up')).contacts).toMatchObject([
        { uri: 'sip:s@127.0.0.9:5060', address: pbx.address, port: pbx.port, transport },
      ]);

      const { id } = await tenant.dial(CALLED);
      const invite = await pbx.next('INVITE');
      expect(invite).toContain(`INVITE sip:${CALLED}@127.0.0.9:5060 `);
      pbx.respond(invite, 200, OFFER);
      await pbx.next('ACK');
      await pbx.hangUp(invite);
      expect(await tenant.rated(id)).toMatchObject({ status: 'completed' });

      if (transport === 'tcp') pbx.close();
      else await pbx.register(login, { Contact, Expires: '0' });
      await untilStatus(stack, trunk, ({ state }) => state === 'down');
    },
  );

  test('loses its registration when its password is changed', async () => {
    const login = newLogin();
    const trunk = await digestTrunk(login);
    const pbx = await peerAt('127.0.6.15');
    await until(async () => (await registers(pbx, login)) === 200);
    const change = async (password: string) =>
      (await operator(stack).patch(`/admin/v1/trunks/${trunk.id}`, { password })).status.state;
    expect([await change(login.password), await change('another')]).toEqual(['up', 'down']);
  });
});

describe('a device', () => {
  test.each(['ws', 'wss'] as const)('registers over %s, is called, and calls', async (transport) => {
    const device = await newDevice();
    const phone = await peerAt('127.0.6.20', transport);
    expect(await registers(phone, device)).toBe(200);

    const { id } = await tenant.dial(device.id);
    const invite = await phone.next('INVITE');
    phone.respond(invite, 200, OFFER);
    await phone.next('ACK');
    await tenant.post(`/v1/calls/${id}/end`);
    phone.respond(await phone.next('BYE'), 200);

    const { response } = await phone.signed(device, 'INVITE', {}, { user: ECHO, body: OFFER });
    expect(statusOf(response)).toBe(200);
    phone.acknowledge(response);
  });

  test("at a trunk's address is challenged, and the trunk is not", async () => {
    const [device, peer] = [await newDevice(), await peerAt('127.0.0.1')];
    const from = (user: string) =>
      peer.request('INVITE', { From: `<sip:${user}@127.0.0.1>;tag=1` }, { user: NOBODYS, body: OFFER });
    expect([statusOf(await from(device.username)), statusOf(await from('anonymous'))]).toEqual([401, 404]);
    const { response } = await peer.signed(device, 'INVITE', {}, { user: ECHO, body: OFFER });
    expect(statusOf(response)).toBe(200);
    peer.acknowledge(response);
  });
});

describe('bad input', () => {
  test('a replayed digest is refused, while a retransmission and the next count pass', async () => {
    const device = await newDevice();
    const [phone, eavesdropper] = [await peerAt('127.0.6.30'), await peerAt('127.0.6.31')];
    const { challenge, request } = await phone.register(device);
    expect(statusOf(await phone.exchange(request))).toBe(200);

    const again = (peer: RawSip, Authorization: string | undefined) =>
      peer.request('REGISTER', { To: headerOf(request, 'To'), Authorization });
    for (const peer of [phone, eavesdropper]) {
      expect(headerOf(await again(peer, headerOf(request, 'Authorization')), 'WWW-Authenticate')).toContain(
        'stale=true',
      );
    }
    expect(statusOf(await again(phone, authorization(challenge, device, 'REGISTER', phone.uriOf(), 2)))).toBe(
      200,
    );
  });

  test('guessing a password locks out the guesser, but not the phone, even behind the same NAT', async () => {
    const device = await newDevice();
    const [phone, guesser, elsewhere] = [
      await peerAt('127.0.6.32'),
      await peerAt('127.0.6.32'),
      await peerAt('127.0.6.33'),
    ];
    expect(await registers(phone, device)).toBe(200);
    const before = await metric('auth_failures_total{reason="wrong"');
    for (let guess = 0; guess < 15; guess++)
      expect(await registers(guesser, { ...device, password: `${guess}` })).toBe(403);
    expect((await metric('auth_failures_total{reason="wrong"')) - before).toBe(10);
    expect([
      await registers(guesser, device),
      await registers(phone, device),
      await registers(elsewhere, device),
    ]).toEqual([403, 200, 200]);
  });

  test('guessing usernames locks out the address, but not a phone that had registered from it', async () => {
    const [known, fresh] = [await newDevice(), await newDevice()];
    const [phone, guesser] = [await peerAt('127.0.6.34'), await peerAt('127.0.6.34')];
    await registers(phone, known);
    for (let guess = 0; guess < 100; guess++) await registers(guesser, newLogin());
    const reconnected = await peerAt('127.0.6.34', 'tcp');
    expect([await registers(guesser, fresh), await registers(reconnected, known)]).toEqual([403, 200]);
  });

  test('a malformed request, an oversized one, a slow sender and a flood leave a call alone', async () => {
    const { id } = await tenant.dial(ECHO);
    await tenant.answered(id);

    const [huge, slow, flooder] = [
      await peerAt('127.0.6.40', 'tcp'),
      await peerAt('127.0.6.41', 'tcp'),
      await peerAt('127.0.6.42'),
    ];
    slow.write('INVITE sip:');
    expect(statusOf(await flooder.request('INVITE', { CSeq: 'x' }))).toBe(400);
    expect(statusOf(await huge.request('INVITE', {}, { body: 'x'.repeat(70_000) }))).toBe(513);
    const before = await metric('dropped_total{reason="flood"');
    await until(async () => {
      for (let sent = 0; sent < 400; sent++) flooder.write(flooder.compose('REGISTER'));
      return (await metric('dropped_total{reason="flood"')) > before;
    });
    await tenant.answered((await tenant.dial(ECHO)).id);
    await until(() => huge.closed && slow.closed);
    expect(await tenant.get(`/v1/calls/${id}`)).toMatchObject({ status: 'in_progress' });
  });
});
