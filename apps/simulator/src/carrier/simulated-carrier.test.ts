import { G711, Ticker, tone } from '#audio';
import { bindEvenPort, OutgoingStream, parseRtp, type RtpPacket } from '#rtp';
import { UserAgent, type IncomingCall, type NegotiatedMedia } from '#sip';
import { describe, expect, it, onTestFinished } from 'vitest';
import { FakeClock } from '../../../../test/interop/sip-stack/fake-clock.js';
import { dominantFrequency } from '../../../../test/support/audio.js';
import { until } from '../../../../test/support/wait.js';
import { SimulatedCarrier } from './simulated-carrier.js';

const HOST = '127.0.0.1';
const CALLER = '+15125550100';
const ORDINARY = '+15125550142';
const MINUTE_MS = 60_000;

/** One end of the audio, which records what it hears and can send a tone. */
async function handset() {
  const socket = await bindEvenPort(HOST);
  const stream = new OutgoingStream();
  const heard: number[] = [];
  const events: RtpPacket[] = [];
  let media: NegotiatedMedia;
  let ticker: Ticker | undefined;
  socket.on('message', (datagram) => {
    const parsed = parseRtp(datagram);
    if (parsed.kind !== 'rtp') return;
    if (parsed.packet.payloadType === 101) events.push(parsed.packet);
    else heard.push(...G711.PCMU.decode(parsed.packet.payload));
  });
  onTestFinished(() => {
    ticker?.stop();
    socket.close();
  });
  const send = (type: number, payload: Uint8Array) =>
    socket.send(stream.next(type, payload, 160), media.remote.port, media.remote.address);
  return {
    events,
    localRtp: { address: HOST, port: socket.address().port },
    onMedia: (negotiated: NegotiatedMedia) => void (media = negotiated),
    press: (payload: Buffer) => send(media.dtmfPayloadType!, payload),
    sing(frequencyHz: number) {
      ticker = new Ticker(() => send(0, G711.PCMU.encode(tone(frequencyHz, 20))));
      ticker.start();
    },
    async frequencyHeard(fromMs: number, toMs: number) {
      await until(() => heard.length >= toMs * 8);
      return dominantFrequency(heard.slice(fromMs * 8, toMs * 8));
    },
  };
}

async function network({ gatewayIp = HOST } = {}) {
  const clock = new FakeClock();
  const errors: unknown[] = [];
  const offered: IncomingCall[] = [];
  const onError = (error: unknown) => void errors.push(error);
  const gateway = await UserAgent.listen({
    host: HOST,
    port: 0,
    onError,
    onInvite: (c) => void offered.push(c),
  });
  const carrier = await SimulatedCarrier.start({
    host: HOST,
    port: 0,
    gateway: { address: gatewayIp, port: gateway.address.port },
    onError,
    clock,
  });
  onTestFinished(async () => {
    await carrier.stop();
    await gateway.close();
    expect(errors).toEqual([]);
    expect(clock.pending).toBe(0);
  });

  async function dial(number: string, headers?: Record<string, string>) {
    const phone = await handset();
    const ringing = Promise.withResolvers<undefined>();
    const answered = Promise.withResolvers<undefined>();
    const call = gateway.invite(
      { destination: carrier.address, to: { user: number }, from: { user: CALLER }, headers, ...phone },
      {
        onMedia: phone.onMedia,
        onRinging: () => ringing.resolve(undefined),
        onAnswered: () => answered.resolve(undefined),
      },
    );
    return { call, phone, ringing: ringing.promise, answered: answered.promise };
  }
  return { clock, carrier, dial, offered, nextOffered: () => until(() => offered[0]) };
}

describe('magic numbers', () => {
  it('echoes audio and digits on 0101', async () => {
    const { dial, offered } = await network();
    const { call, phone, answered } = await dial('+15005550101');
    await answered;
    phone.sing(700);
    expect(await phone.frequencyHeard(0, 300)).toBe(700);
    const five = Buffer.from([5, 0x8a, 0x03, 0x20]);
    phone.press(five);
    expect((await until(() => phone.events[0])).payload).toEqual(five);
    call.hangUp();
    expect(offered).toEqual([]);
  });

  it.each([
    ['+15005550102', 486],
    ['15005550102', 486],
    ['+15005550105', 503],
  ])('refuses %s with %i', async (number, status) => {
    const { call } = await (await network()).dial(number);
    expect(await call.ended).toEqual({ reason: 'rejected', by: 'remote', status });
  });

  it('rings 0103 until its time bound, and never answers', async () => {
    const { dial, clock } = await network();
    const { call, ringing } = await dial('+15005550103');
    await ringing;
    clock.advance(15 * MINUTE_MS);
    expect(await call.ended).toEqual({ reason: 'rejected', by: 'remote', status: 480 });
  });

  it('plays a greeting, a pause and a beep on 0104, and ends the message after two minutes', async () => {
    const { dial, clock } = await network();
    const { call, phone } = await dial('+15005550104');
    expect(await phone.frequencyHeard(0, 2600)).toBeGreaterThan(100);
    expect(await phone.frequencyHeard(2700, 3000)).toBeUndefined();
    expect(await phone.frequencyHeard(3000, 3500)).toBe(1000);
    clock.advance(2 * MINUTE_MS);
    expect(await call.ended).toEqual({ reason: 'hung_up', by: 'remote' });
  });

  it('hangs up an echo call that nobody ends', async () => {
    const { dial, clock } = await network();
    const { call, phone, answered } = await dial('+15005550101');
    await answered;
    phone.sing(700);
    await phone.frequencyHeard(0, 100);
    clock.advance(241 * MINUTE_MS);
    expect(await call.ended).toEqual({ reason: 'hung_up', by: 'remote' });
  });
});

describe('a number that the gateway does not know', () => {
  it('rings, answers, plays a sound, and hangs up after 3 seconds', async () => {
    const { dial, clock, nextOffered } = await network();
    const { call, phone, ringing } = await dial(ORDINARY);
    (await nextOffered()).reject(404);
    await ringing;
    clock.advance(500);
    expect(await phone.frequencyHeard(0, 200)).toBe(440);
    clock.advance(2999);
    expect(await phone.frequencyHeard(400, 600)).toBe(440);
    clock.advance(1);
    expect(await call.ended).toEqual({ reason: 'hung_up', by: 'remote' });
  });
});

describe('a number that a tenant owns', () => {
  it.each([{ 'X-Tollwire-Sandbox': 'true' }, undefined])('comes back with headers %o', async (headers) => {
    const { dial, nextOffered } = await network();
    await dial(ORDINARY, { ...headers, 'X-Other': 'private' });
    const inbound = await nextOffered();
    expect([inbound.from.uri.user, inbound.to.uri.user, inbound.uri.user]).toEqual([
      CALLER,
      ORDINARY,
      ORDINARY,
    ]);
    expect(inbound.header('x-tollwire-sandbox')).toBe(headers?.['X-Tollwire-Sandbox']);
    expect(inbound.header('X-Other')).toBeUndefined();
  });

  it.each(['caller', 'callee'])('bridges ringing, audio and digits until the %s hangs up', async (first) => {
    const { dial, nextOffered } = await network();
    const { call, phone, ringing, answered } = await dial(ORDINARY);
    const inbound = await nextOffered();
    inbound.ring();
    await ringing;
    const callee = await handset();
    inbound.accept({ localRtp: callee.localRtp }, callee);
    await answered;
    phone.sing(500);
    callee.sing(1200);
    expect(await callee.frequencyHeard(0, 300)).toBe(500);
    expect(await phone.frequencyHeard(0, 300)).toBe(1200);
    phone.press(Buffer.from([9, 0x8a, 0x03, 0x20]));
    expect((await until(() => callee.events[0])).payload[0]).toBe(9);

    const [leaving, left] = first === 'caller' ? [call, inbound] : [inbound, call];
    leaving.hangUp();
    expect(await left.ended).toEqual({ reason: 'hung_up', by: 'remote' });
  });

  it.each([402, 486, 603])('passes on the rejection %i', async (status) => {
    const { dial, nextOffered } = await network();
    const { call } = await dial(ORDINARY);
    (await nextOffered()).reject(status);
    expect(await call.ended).toEqual({ reason: 'rejected', by: 'remote', status });
  });

  it('passes on a cancel', async () => {
    const { dial, nextOffered } = await network();
    const { call } = await dial(ORDINARY);
    const inbound = await nextOffered();
    call.hangUp();
    expect(await inbound.ended).toEqual({ reason: 'canceled', by: 'remote' });
  });

  it('ends both calls when the gateway rings for ever', async () => {
    const { dial, clock, nextOffered } = await network();
    const { call, ringing } = await dial(ORDINARY);
    const inbound = await nextOffered();
    inbound.ring();
    await ringing;
    clock.advance(15 * MINUTE_MS);
    expect(await call.ended).toMatchObject({ status: 480 });
    expect(await inbound.ended).toEqual({ reason: 'canceled', by: 'remote' });
  });
});

describe('the carrier', () => {
  it('refuses a call from any address but the gateway’s', async () => {
    const { call } = await (await network({ gatewayIp: '127.0.0.9' })).dial('+15005550101');
    expect(await call.ended).toEqual({ reason: 'rejected', by: 'remote', status: 403 });
  });

  it('hangs up its calls when it stops', async () => {
    const { dial, carrier } = await network();
    const { call, answered } = await dial('+15005550104');
    await answered;
    await carrier.stop();
    expect(await call.ended).toEqual({ reason: 'hung_up', by: 'remote' });
  });
});
