import { execFileSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { MessageChannel, type Worker } from 'node:worker_threads';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { SampleRing, tone } from '#audio';
import { bindEvenPort, parseRtcp, parseRtp, type PortRange } from '#rtp';
import type * as Media from '../../apps/media-gateway/src/media/index.js';
import { dominantFrequency, formatChunk, levelDb, riffChunk, riffWave, wavTone } from '../support/audio.js';
import { openPhone } from './phone.js';
import { decodeAll } from './singer.js';

// Worker threads load JavaScript, so the engine comes from the build.
const built = new URL('../../dist/apps/media-gateway/src/media/index.js', import.meta.url);
const { MediaEngine } = (await import(built.href)) as typeof Media;

const unwatched = {
  ipVersion: 4,
  joined: true,
  timeoutMs: 60_000,
  onMediaTimeout: () => undefined,
  onDigit: () => undefined,
} as const;
const patiently = { timeout: 10_000 };

async function startEngine({ threads = 1, ports }: { threads?: number; ports?: PortRange } = {}) {
  const workers: Worker[] = [];
  const track = (worker: Worker) => void workers.push(worker);
  process.on('worker', track);
  const onError = vi.fn();
  const onLost = vi.fn();
  const engine = await MediaEngine.start({ threads, hosts: { 4: '127.0.0.1', 6: '::1' }, ports, onError });
  onTestFinished(async () => {
    process.off('worker', track);
    await engine.stop();
  });
  return { engine, hub: engine.openHub({ onLost }), onLost, onError, workers };
}

async function join(
  hub: Media.HubHandle,
  codec?: Media.Negotiated['codec'],
  options: Partial<Parameters<Media.HubHandle['addRtpLeg']>[0]> = {},
) {
  const phone = await openPhone(codec, options.ipVersion === 6 ? '::1' : '127.0.0.1');
  const leg = await hub.addRtpLeg({ ...unwatched, ...options });
  leg.configure(phone.negotiated);
  return { ...phone, leg };
}

describe('audio', () => {
  it('sends silence to a peer that has sent nothing', async () => {
    const { hub } = await startEngine();
    const phone = await join(hub);
    expect(await phone.listen(5)).toEqual(new Int16Array(800));
    expect(phone.leg.port % 2).toBe(0);
  });

  it('lets each of three parties, on either law, hear the other two and not itself', async () => {
    const { hub } = await startEngine();
    const tones = [430, 710, 1270];
    const phones = [await join(hub, 'PCMU'), await join(hub, 'PCMA'), await join(hub, 'PCMU')];
    phones.forEach((phone, i) => phone.sing(phone.leg.port, tones[i]!));
    await phones[0]!.listen(10);
    for (const [i, heard] of (await Promise.all(phones.map((phone) => phone.listen(50)))).entries()) {
      const others = tones.toSpliced(i, 1).map((hz) => levelDb(heard, hz));
      expect(Math.min(...others)).toBeGreaterThan(-16);
      expect(levelDb(heard, tones[i]!)).toBeLessThan(Math.min(...others) - 25);
    }
  });

  it('keeps two hubs on one thread apart', async () => {
    const { engine, hub, onLost } = await startEngine();
    const [speaker, listener] = [await join(hub), await join(hub)];
    const outsider = await join(engine.openHub({ onLost }));
    speaker.sing(speaker.leg.port, 600);
    const heard = await Promise.all([listener.listen(), outsider.listen()]);
    expect(heard.map((samples) => dominantFrequency(samples))).toEqual([600, undefined]);
  });

  it('answers a peer behind a NAT where it sends from, and ignores a later source', async () => {
    const { engine, hub } = await startEngine();
    const [caller, stranger, callee] = [await openPhone(), await openPhone(), await join(hub)];
    const leg = await hub.addRtpLeg(unwatched);
    leg.configure({ ...caller.negotiated, remote: { ...caller.negotiated.remote, address: '127.0.0.9' } });
    caller.sing(leg.port, 500);
    await caller.listen(1);
    stranger.sing(leg.port, 1500);
    const heard = await callee.listen();
    expect(dominantFrequency(heard)).toBe(500);
    expect(levelDb(heard, 1500)).toBeLessThan(-35);
    expect(stranger.packets).toEqual([]);
    expect(engine.stats().packetsDropped).toBeGreaterThan(0);
  });

  it('keeps ticking while the main thread is blocked', async () => {
    const { engine, hub } = await startEngine();
    await (await join(hub)).listen(1);
    const target = engine.stats().packetsOut + 10;
    const nap = new Int32Array(new SharedArrayBuffer(4));
    for (let i = 0; i < 500 && engine.stats().packetsOut < target; i++) Atomics.wait(nap, 0, 0, 20);
    expect(engine.stats().packetsOut).toBeGreaterThanOrEqual(target);
  });

  it('counts hubs, packets and ticks', async () => {
    const { engine, hub } = await startEngine();
    const phone = await join(hub);
    phone.send(phone.leg.port, Buffer.from('not RTP'));
    await phone.listen(5);
    await expect
      .poll(() => engine.stats(), patiently)
      .toMatchObject({ hubs: 1, packetsIn: 1, packetsDropped: 1 });
    expect(engine.stats().tickLateness.count).toBeGreaterThanOrEqual(5);
    hub.close();
    expect(engine.stats().hubs).toBe(0);
  });
});

describe('a leg', () => {
  it('on IPv6 talks with one on IPv4', async () => {
    const { hub } = await startEngine();
    const [six, four] = [await join(hub, 'PCMA', { ipVersion: 6 }), await join(hub)];
    six.sing(six.leg.port, 600);
    four.sing(four.leg.port, 900);
    const heard = await Promise.all([six.listen(), four.listen()]);
    expect(heard.map((samples) => dominantFrequency(samples))).toEqual([900, 600]);
  });

  it('passes digits to another over SRTP, as events and as tones', async () => {
    const { engine, hub, onLost } = await startEngine();
    const onDigit = vi.fn();
    const near = await hub.addRtpLeg(unwatched);
    const far = await engine.openHub({ onLost }).addRtpLeg({ ...unwatched, detectTones: true, onDigit });
    const { negotiated } = await openPhone();
    const [nearKey, farKey] = [randomBytes(30), randomBytes(30)];
    const towards = (
      { port }: Media.RtpLegHandle,
      localKey: Buffer,
      remoteKey: Buffer,
    ): Media.Negotiated => ({
      ...negotiated,
      remote: { address: '127.0.0.1', port },
      rtcp: 'mux',
      srtp: { suite: 'AES_CM_128_HMAC_SHA1_80', localKey, remoteKey },
    });
    far.configure(towards(near, farKey, nearKey));
    near.configure(towards(far, nearKey, farKey));

    void near.sendDigits('11', { durationMs: 100, method: 'rfc4733' });
    await near.sendDigits('#', { durationMs: 100, method: 'inband' });
    await expect.poll(() => onDigit.mock.calls.join(' '), patiently).toBe('1,rfc4733 1,rfc4733 #,inband');
    expect(await far.close()).toMatchObject({ encrypted: true, packetsLost: 0 });
    await expect(near.sendDigits('x', { durationMs: 100, method: 'inband' })).rejects.toThrow('Digits are');
  });

  it('gives its figures, says goodbye and gives up its digits when it closes with its hub', async () => {
    const { engine, hub } = await startEngine();
    expect(await (await join(hub)).leg.close()).toBeUndefined();
    const phone = await join(hub);
    phone.sing(phone.leg.port, 600);
    await expect.poll(() => engine.stats().packetsIn, patiently).toBeGreaterThan(1);
    await phone.listen(1);
    const goodbye = once(phone.rtcp, 'message');
    const digits = phone.leg.sendDigits('1'.repeat(1000), { durationMs: 1000, method: 'rfc4733' });

    const quality = phone.leg.close();
    hub.close();
    expect(await quality).toMatchObject({
      codec: 'PCMU',
      encrypted: false,
      packetsLost: 0,
      roundTripMs: null,
    });
    await digits;
    const [datagram, source] = await goodbye;
    expect(source.port).toBe(phone.leg.port + 1);
    expect(parseRtcp(datagram)).toMatchObject({
      packets: [{ type: 'report' }, { type: 'name' }, { type: 'bye' }],
    });
  });
});

it('carries Opus over a pipe, plays a feed, and taps all but the feed', async () => {
  const { hub } = await startEngine();
  const phone = await join(hub);
  const { port1: pipe, port2: far } = new MessageChannel();
  const packets: any[] = [];
  far.on('message', (datagram) => packets.push(parseRtp(Buffer.from(datagram)).packet));
  const piped = hub.addPipedLeg({ ...unwatched, pipe });
  piped.configure({ ...phone.negotiated, codec: 'opus', payloadType: 111 });
  const [fed, tapped] = [SampleRing.create(320_000), SampleRing.create(160_000)];
  fed.write(tone(900, 20_000, { sampleRateHz: 16_000 }));
  const withoutFeed = hub.feed({ rateHz: 16_000, ring: fed, to: piped });
  const tap = hub.tap({ rateHz: 8000, tracks: [{ apartFrom: piped }], rings: [tapped], withoutFeed });
  phone.sing(phone.leg.port, 500);
  expect(dominantFrequency(await phone.listen(50))).toBeUndefined();

  await tap.stop();
  const recorded = new Int16Array(tapped.available);
  tapped.read(recorded);
  const heard = (await decodeAll('opus', packets)).filter((_, i) => i % 2);
  expect(
    [levelDb(heard, 500), levelDb(heard, 900), levelDb(recorded, 500), levelDb(recorded, 900)].map(
      (db) => db > -30,
    ),
  ).toEqual([true, true, true, false]);
  hub.close();
  await once(far, 'close');
  expect(tapped.available).toBe(0);
});

describe('playing', () => {
  it('loops a clip for one leg that is not joined, until that leg closes', async () => {
    const { engine, hub } = await startEngine();
    const [held, other] = [await join(hub, 'PCMU', { joined: false }), await join(hub)];
    held.sing(held.leg.port, 500);
    const music = hub.play(await engine.decode(wavTone(800, 50)), { loop: true, to: held.leg });
    await held.listen(5);
    const heard = await Promise.all([held.listen(), other.listen()]);
    expect(heard.map((samples) => dominantFrequency(samples))).toEqual([800, undefined]);
    held.leg.join(true);
    expect(dominantFrequency(await other.listen())).toBe(500);
    await held.leg.close();
    expect(await music.finished).toBe('stopped');
  });

  it('plays all of one clip in hubs on two threads', async () => {
    const { engine, hub, onLost } = await startEngine({ threads: 2 });
    const clip = await engine.decode(wavTone(880, 500, 44_100));
    expect(clip.durationMs).toBe(500);
    for (const one of [hub, engine.openHub({ onLost })]) {
      const phone = await join(one);
      expect(await one.play(clip).finished).toBe('finished');
      await phone.listen(2);
      const audible = phone.packets.filter(({ payload }) => payload.some((code) => code !== 0xff));
      expect(audible).toHaveLength(25);
    }
  });

  it('falls silent when a clip is stopped', async () => {
    const { engine, hub } = await startEngine();
    const phone = await join(hub, 'PCMA');
    const playback = hub.play(await engine.decode(wavTone(880, 100_000)));
    expect(dominantFrequency(await phone.listen())).toBe(880);
    playback.stop();
    expect(await playback.finished).toBe('stopped');
    await expect.poll(async () => dominantFrequency(await phone.listen(5)), patiently).toBeUndefined();
  });

  it('stops a clip when its hub closes, and starts none after', async () => {
    const { engine, hub, onLost } = await startEngine();
    const clip = await engine.decode(wavTone(880, 10_000));
    const { finished } = hub.play(clip);
    hub.close();
    expect([await finished, await hub.play(clip).finished]).toEqual(['stopped', 'stopped']);
    expect(onLost).not.toHaveBeenCalled();
  });

  it('says why a file cannot be played', async () => {
    const { engine } = await startEngine();
    const tooLong = riffWave(formatChunk({ bits: 8 }), riffChunk('data', Buffer.alloc(3601 * 8000)));
    await expect(engine.decode(tooLong)).rejects.toMatchObject({
      name: 'UnusableAudioError',
      reason: 'too_long',
    });
    await expect(engine.decode(Buffer.from('<html>'))).rejects.toThrow('not WAV or MP3');
  });
});

it('reports a peer that has gone quiet, with the time of its last packet', async () => {
  const { hub, engine } = await startEngine();
  const timedOut = Promise.withResolvers<number>();
  const phone = await join(hub, 'PCMU', { timeoutMs: 1000, onMediaTimeout: timedOut.resolve });
  await phone.listen(1);
  const beforeMs = Date.now();
  phone.sing(phone.leg.port, 440);
  phone.leg.watch();
  await expect.poll(() => engine.stats().packetsIn, patiently).toBeGreaterThan(5);
  phone.hush();
  const lastPacketAtMs = await timedOut.promise;
  expect(lastPacketAtMs).toBeGreaterThan(beforeMs);
  expect(lastPacketAtMs).toBeLessThan(Date.now() - 500);
});

describe('ports', () => {
  const ports = { first: 31_910, last: 31_915 };

  it('shares a range among threads, passes over a port in use, runs out and recovers', async () => {
    const squatter = await bindEvenPort('127.0.0.1', { first: 31_910, last: 31_910 });
    onTestFinished(() => void squatter.close());
    const { engine, hub, onLost } = await startEngine({ threads: 2, ports });
    const other = engine.openHub({ onLost });
    const legs = [await hub.addRtpLeg(unwatched), await other.addRtpLeg(unwatched)];
    expect(legs.map((leg) => leg.port)).toEqual([31_912, 31_914]);
    await expect(hub.addRtpLeg(unwatched)).rejects.toMatchObject({ name: 'NoFreePortError' });
    void legs[0]!.close();
    expect((await other.addRtpLeg(unwatched)).port).toBe(31_912);
    other.close();
    expect((await hub.addRtpLeg(unwatched)).port).toBe(31_914);
  });

  it('passes over a port whose neighbour, for RTCP, is in use', async () => {
    const squatter = createSocket('udp4').bind(31_911, '127.0.0.1');
    onTestFinished(() => void squatter.close());
    await once(squatter, 'listening');
    const { hub } = await startEngine({ ports });
    expect((await hub.addRtpLeg(unwatched)).port).toBe(31_912);
  });

  it('loses no port to a hub that closes while a leg is being added', async () => {
    const { engine, hub, onLost } = await startEngine({ ports: { first: 31_910, last: 31_910 } });
    const adding = hub.addRtpLeg(unwatched);
    await Promise.resolve();
    hub.close();
    await expect(adding).rejects.toThrow('The hub has been closed');
    expect((await engine.openHub({ onLost }).addRtpLeg(unwatched)).port).toBe(31_910);
  });
});

describe('faults', () => {
  it('loses only the hubs of a thread that dies, and replaces it', async () => {
    const ports = { first: 31_910, last: 31_912 };
    const { engine, hub, onLost, onError, workers } = await startEngine({ threads: 2, ports });
    await join(hub);
    const survivor = await join(engine.openHub({ onLost }));
    const playback = hub.play(await engine.decode(wavTone(880, 10_000)));

    await workers[0]!.terminate();
    expect(await playback.finished).toBe('stopped');
    expect([onLost.mock.calls.length, onError.mock.calls.length, engine.stats().hubs]).toEqual([1, 1, 1]);
    await expect(hub.addRtpLeg(unwatched)).rejects.toThrow('The hub has been closed');

    const newcomer = await join(engine.openHub({ onLost }));
    await Promise.all([survivor.listen(5), newcomer.listen(5)]);
    expect(workers).toHaveLength(4);
  });

  it('decodes again after the decoding thread dies', async () => {
    const { engine, onError, onLost, workers } = await startEngine();
    await workers[1]!.terminate();
    expect((await engine.decode(wavTone(440, 100))).durationMs).toBe(100);
    expect([onError.mock.calls.length, onLost.mock.calls.length]).toEqual([1, 0]);
  });

  it('loses one hub, and not its thread, to a fault in that hub', async () => {
    const { engine, hub, onLost, onError } = await startEngine();
    const [broken, bystander] = [await join(hub), await join(engine.openHub({ onLost }))];
    broken.leg.configure({ ...broken.negotiated, payloadType: 300 });
    await expect.poll(() => onError.mock.calls[0]?.[0].message, patiently).toContain('not 300');
    await bystander.listen(5);
    expect(onLost).toHaveBeenCalledOnce();
  });

  it('refuses to start with no thread or no usable port', async () => {
    await expect(startEngine({ threads: 0 })).rejects.toThrow('1 or more');
    await expect(startEngine({ ports: { first: 31_911, last: 31_911 } })).rejects.toThrow('an even one');
  });

  it('lets the process end once it is stopped', () => {
    const program = `(async () => {
      const { MediaEngine } = await import(process.argv[1]);
      const engine = await MediaEngine.start({ threads: 1, hosts: { 4: '127.0.0.1' }, onError: console.log });
      await engine.openHub({ onLost: () => console.log('lost') }).addRtpLeg({ ipVersion: 4 });
      await engine.stop();
      console.log('stopped');
    })()`;
    const output = execFileSync(process.execPath, ['-e', program, built.href], { timeout: 30_000 });
    expect(output.toString()).toBe('stopped\n');
  });
});
