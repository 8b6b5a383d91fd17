import { Webhook } from 'standardwebhooks';
import { afterAll, afterEach, describe, expect, test } from 'vitest';
import { tone } from '#audio';
import { ALICE, BOB, CAROL, openExchange } from '../support/exchange.js';
import { TONES } from '../support/handset.js';
import { serve } from '../support/http-server.js';
import { sharedStack } from '../support/stack.js';
import { serveStreams, StreamPeer } from '../support/stream-peer.js';
import { operator, Tenant } from '../support/tenants.js';
import { aliceAndBob, charges, ended } from '../support/tool-calls.js';
import { channelOf, voicesIn } from '../support/voices.js';
import { until } from '../support/wait.js';

const stack = sharedStack();
const tenant = await Tenant.ready(stack);
const PRICE_MICROS = 4000;

afterEach(() => tenant.endAllCalls());
afterAll(async () => {
  expect(await operator(stack).get('/admin/v1/ledger/audit')).toEqual({ ok: true, discrepancies: [] });
});

test("a stream speaks Twilio's protocol both ways, is signed, and is charged once", async () => {
  const { id, alice, bob, command } = await aliceAndBob(stack, tenant);
  const server = await serveStreams();
  const url = `ws://localhost:${server.port}/audio`;
  const stream = await command('streams', { url, parameters: { lang: 'pt' } });
  const peer = await server.next();
  const headers = peer.request!.headers as Record<string, string>;
  const { signing_secret: secret } = await tenant.get('/v1/account/signing-secret');
  expect(new Webhook(secret).verify(headers['tollwire-stream']!, headers)).toEqual({
    id: stream.id,
    call_id: id,
    url,
  });

  peer.send('mark', { name: 'nothing' });
  peer.say('dave', 60_000, 77);
  peer.send('mark', { name: 'minute' });
  await Promise.all([alice.hears('bob', 'dave'), bob.hears('alice', 'dave')]);
  await peer.hears(['alice', 'bob']);
  expect(peer.all('mark')).toEqual([{ name: 'nothing' }]);
  peer.send('clear');
  await alice.hears('bob');
  const sentAt = performance.now();
  peer.say('dave', 510);
  peer.send('mark', { name: 'short' });
  await until(() => peer.all('mark').length === 3, { intervalMs: 5 });
  expect(performance.now() - sentAt).toBeGreaterThan(400);
  await alice.press('5', 'rfc4733');
  await until(() => peer.all('dtmf').length > 0);
  const stopped = await command(`streams/${stream.id}/stop`);
  await until(() => peer.closeCode);

  const [connected, start, ...rest] = peer.messages;
  expect(connected).toEqual({ event: 'connected', protocol: 'Call', version: '1.0.0' });
  const ids = { accountSid: tenant.id, callSid: id };
  expect(start.start).toEqual({
    ...{ ...ids, streamSid: stream.id, tracks: ['inbound'], customParameters: { lang: 'pt' } },
    mediaFormat: { encoding: 'audio/x-mulaw', sampleRate: 8000, channels: 1 },
  });
  for (const [index, message] of [start, ...rest].entries())
    expect(message).toMatchObject({ sequenceNumber: String(index + 1), streamSid: stream.id });
  for (const [index, media] of peer.all('media').entries())
    expect(media).toMatchObject({ chunk: String(index + 1), timestamp: String(index * 20) });
  expect(peer.all('mark').map(({ name }) => name)).toEqual(['nothing', 'minute', 'short']);
  expect([peer.all('dtmf'), rest.at(-1).stop, peer.closeCode]).toEqual([
    [{ track: 'inbound_track', digit: '5' }],
    ids,
    1000,
  ]);

  expect(stopped).toMatchObject({ status: 'stopped', stop_reason: 'api' });
  const { actual, expected } = await charges(tenant, stopped, PRICE_MICROS);
  expect(actual).toEqual(expected);
  expect((await tenant.history(id)).filter((type) => type.startsWith('stream.'))).toEqual([
    'stream.started',
    'stream.stopped',
  ]);
});

test('a tenant connects to us, once, and exchanges 16 kHz PCM in chunks that split samples', async () => {
  const { alice, command } = await aliceAndBob(stack, tenant);
  const stream = await command('streams', {
    format: 'pcm16',
    sample_rate: 16_000,
    tracks: ['outbound', 'inbound'],
  });
  const [other, brief] = [await command('streams', {}), await command('streams', { timeout_secs: 1 })];
  const foreign = stream.access.url.replace(/\?.*/, new URL(other.access.url).search);
  for (const url of [foreign, stream.access.url.replace(/\?.*/, '')])
    await expect(StreamPeer.connect(url)).rejects.toThrow('401');
  const peer = await StreamPeer.connect(stream.access.url);
  await expect(StreamPeer.connect(stream.access.url)).rejects.toThrow('401');

  const speech = Buffer.from(tone(TONES.dave, 60_000, { sampleRateHz: 16_000 }).buffer);
  for (let at = 0; at < speech.length; at += 1001) peer.socket.send(speech.subarray(at, at + 1001));
  await alice.hears('bob', 'dave');
  const latest = Buffer.concat(peer.binary.slice(-10));
  expect([0, 1].map((track) => voicesIn(channelOf(latest, track, 4)))).toEqual([['alice'], ['bob']]);
  expect(latest).toHaveLength(10 * 2 * 640);
  expect(peer.all('start')[0].mediaFormat).toEqual({
    encoding: 'audio/x-l16',
    sampleRate: 16_000,
    channels: 2,
  });

  expect(await ended(tenant, brief)).toMatchObject({
    failure: { code: 'timeout' },
    cost_micros: 0,
    access: null,
  });
  await expect(StreamPeer.connect(brief.access.url)).rejects.toThrow('401');
  peer.socket.close();
  expect(await ended(tenant, stream)).toMatchObject({ status: 'stopped', stop_reason: 'peer_closed' });
  await alice.hears('bob');
});

test('a one-way stream of one participant plays nothing, and stops with the call', async () => {
  const { id, alice, command } = await aliceAndBob(stack, tenant);
  const { participants } = await tenant.get(`/v1/calls/${id}`);
  const options = {
    bidirectional: false,
    participant_id: participants[1].id,
    tracks: ['inbound', 'outbound'],
  };
  const stream = await command('streams', options);
  const peer = await StreamPeer.connect(stream.access.url);
  peer.say('dave', 30_000);
  await Promise.all([peer.hears(['bob']), peer.hears(['alice'], 'outbound'), alice.hears('bob')]);
  await command('end');
  expect((await ended(tenant, stream)).stop_reason).toBe('call_ended');
  await until(() => peer.all('stop').length === 1);
});

test('a peer that misbehaves is dropped, and the call and its other streams go on', async () => {
  const { id, alice, command } = await aliceAndBob(stack, tenant);
  const open = async (options = {}) => {
    const stream = await command('streams', options);
    return { stream, peer: await StreamPeer.connect(stream.access.url) };
  };
  const [good, stalled] = [await open(), await open()];
  stalled.peer.socket.pause();
  const misdeeds: [string, (peer: StreamPeer) => unknown, object?][] = [
    ['bad_message', (peer) => peer.socket.send('{"event":')],
    ['bad_message', (peer) => peer.send('media', { payload: '¿qué?' })],
    ['bad_message', (peer) => peer.send('mark', {})],
    ['bad_message', (peer) => peer.say('dave', 20), { format: 'pcm16' }],
    ['too_large', (peer) => peer.socket.send(Buffer.alloc(1024 * 1024 + 1)), { format: 'pcm16' }],
    ['flooded', (peer) => peer.say('dave', 180_000, 80_000)],
    ['flooded', (peer) => Array.from({ length: 40_000 }, () => peer.send('clear'))],
    ['connection_lost', (peer) => peer.socket.terminate()],
  ];
  for (const [code, misbehave, options] of misdeeds) {
    const { stream, peer } = await open(options);
    misbehave(peer);
    expect((await ended(tenant, stream)).failure.code).toBe(code);
    await until(() => peer.closeCode);
  }

  expect((await ended(tenant, stalled.stream)).failure.code).toBe('stalled');
  expect(await tenant.details(id, 'stream.failed', 'id')).toHaveLength(misdeeds.length + 1);
  await Promise.all([alice.hears('bob'), good.peer.hears(['alice', 'bob'])]);
});

test('bad requests are refused, and a server that will not connect costs nothing', async () => {
  const { id, command } = await aliceAndBob(stack, tenant);
  const start = (body: object) => tenant.refusal('POST', `/v1/calls/${id}/streams`, body);
  const plain = await serve((_, response) => response.writeHead(302, { location: '/elsewhere' }).end());
  const url = plain.url.replace('http', 'ws');
  for (const body of [
    { url: plain.url },
    { url: `${url}/#a` },
    { sample_rate: 16_000 },
    { tracks: [] },
    { parameters: { a: 1 } },
  ])
    expect(await start(body)).toBe('400 validation_failed');

  expect(await ended(tenant, await command('streams', { url }))).toMatchObject({
    failure: { code: 'unreachable', message: expect.stringContaining('302') },
    cost_micros: 0,
  });
  expect(plain.requests).toHaveLength(1);
  const answers = await Promise.all(Array.from({ length: 5 }, () => start({})));
  expect(answers.toSorted()).toEqual([...Array(4).fill('201 undefined'), '409 resource_in_use']);
});

describe('the stream destination', () => {
  async function calling(inbound: object) {
    const exchange = await openExchange(stack);
    const [{ id }] = await tenant.all('/v1/numbers');
    await tenant.patch(`/v1/numbers/${id}`, { inbound });
    return { exchange, alice: await exchange.call(tenant.number, 'alice', { from: ALICE }) };
  }

  test('answers the caller, and hangs up when the peer closes', async () => {
    const server = await serveStreams();
    const { alice } = await calling({ type: 'stream', url: server.url });
    const peer = await server.next();
    peer.say('dave', 30_000);
    await Promise.all([alice.hears('dave'), peer.hears(['alice'])]);
    await alice.press('#', 'rfc4733');
    await until(() => peer.all('dtmf').length > 0);
    peer.socket.close();
    await alice.ended();
    expect(peer.all('dtmf')).toHaveLength(1);
    expect((await tenant.rated(peer.all('start')[0].callSid)).end_reason).toBe('hangup');
  });

  test('goes to its fallback, unanswered, if nobody takes the connection', async () => {
    const gone = await serve();
    await gone.close();
    const url = gone.url.replace('http', 'ws');
    const { exchange, alice } = await calling({
      type: 'stream',
      url,
      fallback: { type: 'dial', to: [BOB], from: tenant.number },
    });
    const bob = await exchange.phone(BOB);
    expect(alice.answered).toBe(false);
    await bob.answer('bob').hears('alice');
  });

  test('is set aside by a transfer, and gives way when that is answered', async () => {
    const server = await serveStreams();
    const { exchange, alice } = await calling({ type: 'stream', url: server.url });
    const peer = await server.next();
    peer.say('dave', 60_000);
    await alice.hears('dave');
    const [{ callSid, streamSid }] = peer.all('start');
    await tenant.post(`/v1/calls/${callSid}/transfer`, { to: CAROL });
    await Promise.all([peer.hears([]), alice.hears()]);
    await tenant.post(`/v1/calls/${callSid}/transfer/cancel`);
    await Promise.all([peer.hears(['alice']), alice.hears('dave')]);

    await tenant.post(`/v1/calls/${callSid}/transfer`, { to: BOB });
    (await exchange.phone(BOB)).answer('bob');
    await alice.hears('bob');
    expect((await ended(tenant, { id: streamSid, call_id: callSid })).stop_reason).toBe('transferred');
  });
});
