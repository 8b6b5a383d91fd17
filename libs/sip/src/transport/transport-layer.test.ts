import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';
import { createServer as createTlsServer } from 'node:tls';
import { describe, expect, it, onTestFinished } from 'vitest';
import { WebSocket } from 'ws';
import { CA, certificate, listeningAgent } from '../../../../test/interop/sip-stack/listening-agent.js';
import { headerOf, RawSip, sdpAt, statusOf } from '../../../../test/support/raw-sip.js';
import { until } from '../../../../test/support/wait.js';
import { TRANSPORT_NAMES } from './transport.js';

const STREAMS = ['tcp', 'tls', 'ws', 'wss'] as const;
const soon = <T>(check: () => T) => until(check, { intervalMs: 2 });

describe.each([4, 6] as const)('over IPv%i', (version) => {
  const host = version === 4 ? '127.0.0.1' : '[::1]';

  it.each(TRANSPORT_NAMES)(
    'takes a call by %s, names that transport in Contact, and hangs up by it',
    async (transport) => {
      const { agent, calls } = await listeningAgent();
      const at = agent.addressOn(transport, version);
      const peer = await RawSip.open(at, { ca: CA });
      const ok = await peer.request('INVITE', {}, { body: sdpAt(at.address) });
      const named = transport === 'udp' ? '' : `;transport=${transport.replace('wss', 'ws')}`;
      expect(headerOf(ok, 'Contact')).toBe(`<sip:${host}:${at.port}${named}>`);
      expect(calls[0]!.source).toEqual({ address: at.address, port: peer.port, transport });

      peer.acknowledge(ok);
      calls[0]!.hangUp();
      expect(headerOf(await peer.next('BYE'), 'Via')).toContain(
        `SIP/2.0/${transport.toUpperCase()} ${host}:${at.port};`,
      );
    },
  );

  it.each(['tcp', 'tls'] as const)(
    'places calls by %s on one connection, which the callee uses too',
    async (transport) => {
      const [caller, callee] = [await listeningAgent(), await listeningAgent()];
      const destination = { ...callee.agent.addressOn(transport, version), tls: { ca: CA } };
      const dialled = [caller.dial({ destination }), caller.dial({ destination })];
      expect(await Promise.all(dialled.map(({ outcome }) => outcome))).toEqual([true, true]);
      for (const call of callee.calls) call.hangUp();
      for (const { call } of dialled) expect(await call.ended).toEqual({ reason: 'hung_up', by: 'remote' });
      expect([caller.agent.connections, callee.agent.connections]).toEqual([1, 1]);
    },
  );
});

it('names the advertised address, and not the one it is bound to', async () => {
  const { agent } = await listeningAgent({ advertisedIp: '127.0.0.9' });
  const at = agent.addressOn('tcp');
  const peer = await RawSip.open({ ...at, address: '127.0.0.1' });
  const ok = await peer.request('INVITE', {}, { body: sdpAt('127.0.0.1') });
  expect(headerOf(ok, 'Contact')).toBe(`<sip:127.0.0.9:${at.port};transport=tcp>`);
});

describe('TLS', () => {
  it.each([
    ['an unknown authority', {}, /self.signed/],
    ['another name', { ca: CA, serverName: 'other.test' }, /other\.test/],
  ])('sends nothing to a certificate of %s, even beside a verified connection', async (_, tls, message) => {
    const [caller, callee] = [await listeningAgent(), await listeningAgent()];
    const at = callee.agent.addressOn('tls');
    expect(await caller.agent.probe({ ...at, tls: { ca: CA, serverName: 'sip.test' } })).toMatchObject({
      status: 200,
    });
    expect(await caller.dial({ destination: { ...at, tls } }).outcome).toMatchObject({
      reason: 'transport_error',
      error: { message: expect.stringMatching(message) },
    });
    expect(callee.calls).toEqual([]);
  });

  it('tells the server which name it wants', async () => {
    const server = createTlsServer({ SNICallback: (_name, done) => done(null, certificate()) }).listen(
      0,
      '127.0.0.1',
    );
    onTestFinished(() => void server.close());
    await once(server, 'listening');
    const { agent } = await listeningAgent({ lookup: () => Promise.resolve('127.0.0.1') });
    const { port } = server.address() as AddressInfo;
    void agent.probe({ address: 'sip.test', port, transport: 'tls', tls: { ca: CA } });
    expect((await once(server, 'secureConnection'))[0].servername).toBe('sip.test');
  });
});

describe('a stream', () => {
  it.each(['tcp', 'tls'] as const)(
    'over %s may bring two messages in a read, or half of one',
    async (transport) => {
      const peer = await RawSip.open((await listeningAgent()).agent.addressOn(transport), { ca: CA });
      const [first, second, third] = [1, 2, 3].map(() =>
        peer.compose('OPTIONS', {}, { body: sdpAt('127.0.0.1') }),
      );
      peer.write(first! + second! + third!.slice(0, -20));
      await soon(() => peer.received.length === 2);
      peer.write(third!.slice(-20));
      await soon(() => peer.received.length === 3);
      expect(peer.received.map((text) => [statusOf(text), headerOf(text, 'CSeq')])).toEqual(
        [1, 2, 3].map((number) => [200, `${number} OPTIONS`]),
      );
    },
  );

  it.each(STREAMS)('over %s has its keep-alive answered', async (transport) => {
    const peer = await RawSip.open((await listeningAgent()).agent.addressOn(transport), { ca: CA });
    peer.write('\r\n\r\n');
    await peer.request('OPTIONS');
    expect(peer.received.slice(0, -1)).toEqual(['\r\n']);
  });

  it('outlives a malformed request, which gets 400, but not a thing that is no SIP at all', async () => {
    const { agent, drops } = await listeningAgent();
    const peer = await RawSip.open(agent.addressOn('tcp'));
    expect(statusOf(await peer.request('OPTIONS', { CSeq: 'soon' }))).toBe(400);
    expect(statusOf(await peer.request('OPTIONS'))).toBe(200);
    peer.write('GET / HTTP/1.1\r\n\r\n');
    await soon(() => peer.closed);
    expect(drops).toEqual(['bad_header', 'bad_start_line']);
  });

  it.each(['tls', 'ws', 'wss'] as const)(
    'is closed when plain SIP comes to the %s port',
    async (transport) => {
      const { agent, calls } = await listeningAgent();
      const peer = await RawSip.open({ ...agent.addressOn(transport), transport: 'tcp' });
      peer.write(peer.compose('INVITE'));
      await soon(() => peer.closed && agent.connections === 0);
      expect(calls).toEqual([]);
    },
  );

  it('carries no retransmission', async () => {
    const server = createServer((socket) => socket.resume()).listen(0, '127.0.0.1');
    onTestFinished(() => void server.close());
    await once(server, 'listening');
    const { dial, sent } = await listeningAgent({ t1Ms: 2 });
    const destination = {
      address: '127.0.0.1',
      port: (server.address() as AddressInfo).port,
      transport: 'tcp' as const,
    };
    expect(await dial({ destination }).outcome).toEqual({ reason: 'timeout' });
    expect(sent('INVITE')).toHaveLength(1);
  });

  it('fails a call at once when it closes, and the next when it cannot be opened', async () => {
    const server = createServer((socket) => socket.on('data', () => socket.destroy())).listen(0, '127.0.0.1');
    await once(server, 'listening');
    const { dial, closedFlows } = await listeningAgent();
    const destination = {
      address: '127.0.0.1',
      port: (server.address() as AddressInfo).port,
      transport: 'tcp' as const,
    };
    expect(await dial({ destination }).outcome).toMatchObject({ reason: 'transport_error' });
    expect(closedFlows).toEqual([destination]);
    await once(server.close(), 'close');
    expect(await dial({ destination }).outcome).toMatchObject({ error: { code: 'ECONNREFUSED' } });
  });

  it('is never opened for a hop that must already have one', async () => {
    const [caller, callee] = [await listeningAgent(), await listeningAgent()];
    const destination = { ...callee.agent.addressOn('tcp'), existingOnly: true };
    expect(await caller.dial({ destination }).outcome).toMatchObject({ reason: 'transport_error' });
    expect(caller.agent.connections).toBe(0);
  });

  it('over WebSocket must ask for the sip subprotocol', async () => {
    const { port } = (await listeningAgent()).agent.addressOn('ws');
    await expect(once(new WebSocket(`ws://127.0.0.1:${port}`, 'chat'), 'open')).rejects.toThrow('400');
    expect((await fetch(`http://127.0.0.1:${port}`)).status).toBe(426);
  });
});

describe('limits', () => {
  async function limited(limits: NonNullable<Parameters<typeof listeningAgent>[0]>['limits']) {
    const listening = await listeningAgent({ limits });
    const open = (transport: (typeof TRANSPORT_NAMES)[number], from?: string) =>
      RawSip.open(listening.agent.addressOn(transport), { ca: CA, from });
    const bystander = await open('tcp', '127.0.0.3');
    await bystander.request('OPTIONS');
    const expectNoHarm = async () => expect(statusOf(await bystander.request('OPTIONS'))).toBe(200);
    return { ...listening, open, expectNoHarm };
  }

  it.each(STREAMS)('close %s on a message over 64 KB', async (transport) => {
    const { open, drops, expectNoHarm } = await limited({});
    const peer = await open(transport);
    peer.write(peer.compose('INVITE', {}, { body: 'x'.repeat(70_000) }));
    await soon(() => peer.closed);
    expect([drops, peer.received.map(statusOf)]).toEqual([
      ['too_large'],
      transport.startsWith('ws') ? [] : [513],
    ]);
    await expectNoHarm();
  });

  it('close a connection that drips a message, or never starts one', async () => {
    const { agent, open, drops, expectNoHarm } = await limited({ messageTimeoutMs: 500 });
    const dripping = await open('tcp');
    await dripping.request('OPTIONS');
    const drip = setInterval(() => dripping.write('a'), 10);
    onTestFinished(() => clearInterval(drip));
    const silent = await Promise.all(
      STREAMS.map((name) => RawSip.open({ ...agent.addressOn(name), transport: 'tcp' })),
    );
    await soon(() => [dripping, ...silent].every(({ closed }) => closed));
    expect(drops).toEqual(Array(5).fill('too_slow'));
    await expectNoHarm();
  });

  it('close a connection that is granted nothing', async () => {
    const { open, expectNoHarm } = await limited({ strangerTimeoutMs: 500 });
    const peer = await open('tcp');
    expect(statusOf(await peer.request('MESSAGE'))).toBe(405);
    await soon(() => peer.closed);
    await expectNoHarm();
  });

  it('close a connection whose peer does not read', async () => {
    const { open, drops, expectNoHarm } = await limited({});
    const peer = await open('tcp');
    peer.socket.pause();
    const echoed = peer.compose('OPTIONS', { 'Call-ID': 'x'.repeat(60_000) });
    for (let sent = 0; sent < 400; sent++) peer.write(echoed);
    await soon(() => drops.includes('not_reading'));
    await expectNoHarm();
  });

  it.each([{ connectionsPerSource: 2 }, { connections: 3 }])(
    '%o make the oldest stranger give way, and never a peer',
    async (limits) => {
      const { open, expectNoHarm } = await limited(limits);
      const [known, stranger] = [await open('tcp'), await open('tcp')];
      await known.request('OPTIONS');
      const newcomer = await open('tcp');
      await newcomer.request('OPTIONS');
      const extra = await open('tcp');
      await soon(() => stranger.closed && extra.closed);
      expect([known.closed, newcomer.closed]).toEqual([false, false]);
      await expectNoHarm();
    },
  );

  it.each(['udp', 'tcp'] as const)('drop a flood over %s before it is parsed', async (transport) => {
    const { open, drops, log, expectNoHarm } = await limited({ messagesPerSec: 10 });
    const peer = await open(transport);
    for (let sent = 0; sent < 100; sent++) peer.write(peer.compose('OPTIONS'));
    await soon(() => peer.closed || drops.length >= 80);
    expect(new Set(drops)).toEqual(new Set(['flood']));
    expect(
      log.filter(({ direction, flow }) => direction === 'received' && flow.port === peer.port).length,
    ).toBeLessThanOrEqual(20);
    await expectNoHarm();
  });

  it('refuse a new call when there are too many transactions', async () => {
    const { open, calls, drops } = await limited({ transactions: 1 });
    const peer = await open('udp');
    const invite = async () => statusOf(await peer.request('INVITE', {}, { body: sdpAt('127.0.0.1') }));
    expect([await invite(), await invite(), calls.length, drops]).toEqual([200, 503, 1, ['overloaded']]);
  });
});
