import { describe, expect, it } from 'vitest';
import { CODECS, type CodecName } from '#audio';
import { parseKeyEvent } from '#rtp';
import { remote, setUpHub, setUpLeg } from '../../../../../test/media/leg-on-a-bench.js';
import { seededRandom } from '../../../../../test/media/seeded-random.js';
import { codecsReady, decodeAll, PAYLOAD_TYPES, singer } from '../../../../../test/media/singer.js';
import { levelDb } from '../../../../../test/support/audio.js';

const NAMES = ['PCMU', 'PCMA', 'G722', 'opus'] as const;
const using = (codec: CodecName) => ({ codec, payloadType: PAYLOAD_TYPES[codec] });

/** Each party sings its tone for a second. Gives the level at which each heard a frequency. */
async function converse(parties: [CodecName, number][]) {
  const within = setUpHub();
  const legs = parties.map(() => setUpLeg({ within }));
  parties.forEach(([codec], i) => legs[i]!.configure(using(codec)));
  const singers = await Promise.all(parties.map(([codec, hz]) => singer(codec, hz)));
  for (let frame = 0; frame < 50; frame++) {
    legs.forEach(({ leg }, i) => leg.receive(singers[i]!(), remote));
    await codecsReady();
    within.wait(20);
  }
  return Promise.all(
    parties.map(async ([codec], i) => {
      const heard = (await decodeAll(codec, legs[i]!.sent)).slice(CODECS[codec].rateHz / 5);
      return (hz: number) => levelDb(heard, (hz * 8000) / CODECS[codec].rateHz);
    }),
  );
}

it('lets four parties, one on each codec, hear the others, and themselves at least 40 dB lower', async () => {
  const tones = [430, 710, 1270, 1930];
  for (const [i, level] of (await converse(NAMES.map((codec, n) => [codec, tones[n]!]))).entries()) {
    const weakest = Math.min(...tones.toSpliced(i, 1).map(level));
    expect(weakest).toBeGreaterThan(-14);
    expect(level(tones[i]!)).toBeLessThan(weakest - 40);
  }
});

it('carries 6 kHz between wideband parties, and no alias of it to a narrowband one', async () => {
  const [, opus, narrow] = await converse([
    ['G722', 6000],
    ['opus', 710],
    ['PCMU', 430],
  ]);
  expect(opus!(6000)).toBeGreaterThan(-20);
  expect(narrow!(2000)).toBeLessThan(-55);
});

it.each([
  { codec: 'G722', ptimeMs: 20, step: 160 },
  { codec: 'G722', ptimeMs: 30, step: 240 },
  { codec: 'opus', ptimeMs: 20, step: 960 },
  { codec: 'opus', ptimeMs: 30, step: 960 },
  { codec: 'opus', ptimeMs: 60, step: 2880 },
] as const)(
  'advances the clock of $codec by $step for a ptime of $ptimeMs',
  async ({ codec, ptimeMs, step }) => {
    const { configure, wait, sent } = setUpLeg();
    configure({ ...using(codec), ptimeMs });
    await codecsReady();
    wait(600);
    const { rateHz, clockRateHz } = CODECS[codec];
    expect(new Set(sent.slice(1).map(({ timestamp }, i) => (timestamp - sent[i]!.timestamp) >>> 0))).toEqual(
      new Set([step]),
    );
    expect(CODECS[codec].samplesIn(sent[0]!.payload)).toBe((step * rateHz) / clockRateHz);
  },
);

it.each([
  { agreed: {}, duration: 96_000 - 65_535 },
  { agreed: { dtmfClockRateHz: 8000 }, duration: 16_000 },
])('sends and hears a long press beside Opus with $agreed', ({ agreed, duration }) => {
  const [near, far] = [setUpLeg(), setUpLeg()];
  for (const end of [near, far]) end.configure({ ...using('opus'), ...agreed });
  void near.leg.keypad.press('5', { durationMs: 2000, method: 'rfc4733' });
  near.wait(2040);
  expect(parseKeyEvent(near.sent.at(-1)!.payload)).toEqual({ key: '5', end: true, duration });
  for (const { datagram } of near.datagrams) far.leg.receive(datagram, remote);
  expect(far.digits).toEqual(['5 rfc4733']);
});

it('sends and hears tones through G.722', () => {
  const [near, far] = [setUpLeg(), setUpLeg()];
  for (const end of [near, far]) end.configure({ ...using('G722'), dtmfPayloadType: undefined });
  void near.leg.keypad.press('1#', { durationMs: 100, method: 'inband' });
  for (let frame = 0; frame < 25; frame++) {
    near.wait(20);
    for (const { datagram } of near.datagrams.splice(0)) far.leg.receive(datagram, remote);
    far.wait(20);
  }
  expect(far.digits).toEqual(['1 inband', '# inband']);
});

it('hears a peer that sends with the type of our offer, and not of its answer', () => {
  const { configure, talk, heard } = setUpLeg();
  configure({ payloadType: 98, offeredTypes: { payloadType: 0, dtmfPayloadType: 101 } });
  talk(5);
  expect(heard).toContain(32_124);
});

it('takes random bytes for Opus without failing, and then hears a tone', async () => {
  const { leg, peer, configure, wait, heard } = setUpLeg();
  configure(using('opus'));
  const random = seededRandom(1);
  const sing = await singer('opus', 500);
  for (let frame = 0; frame < 300; frame++) {
    const noise = Uint8Array.from({ length: 100 * random() }, () => 256 * random());
    leg.receive(frame < 260 ? peer.next(111, noise, 960) : sing(), remote);
    await codecsReady();
    wait(20);
  }
  expect(levelDb(heard.slice(-1600), 500)).toBeCloseTo(-10.5, -0.5);
});

describe.each(NAMES)('%s on a line that loses 5% and delays each packet by up to 40 ms', (codec) => {
  it.each([1, 2, 3])('leaves no gap over 60 ms in a tone (seed %d)', async (seed) => {
    const { leg, configure, runTo, heard } = setUpLeg();
    configure(using(codec));
    const random = seededRandom(seed);
    const sing = await singer(codec, 440);
    const arrivals = Array.from({ length: 1500 }, (_, i) => ({
      datagram: sing(),
      atMs: 20 * i + 40 * random(),
    }))
      .filter(() => random() >= 0.05)
      .sort((a, b) => a.atMs - b.atMs);
    for (const [i, { datagram, atMs }] of arrivals.entries()) {
      runTo(atMs);
      leg.receive(datagram, remote);
      if (i === 0) await codecsReady();
    }

    // The tone counts as gone for each 5 ms in which it is 10 dB down. Opus climbs back
    // from a loss by itself, and slowly, so a dip there is a gap only at 20 dB down.
    const floor = codec === 'opus' ? 983 : 3108;
    const gone = Array.from(
      { length: heard.length / 40 },
      (_, i) => Math.max(...heard.slice(40 * i, 40 * i + 40)) < floor,
    ).slice(40);
    const gapsMs = gone
      .map(Number)
      .join('')
      .split('0')
      .map((run) => 5 * run.length);
    expect(leg.quality()?.lossPercent).toBeGreaterThan(3.5);
    expect(Math.max(...gapsMs)).toBeLessThanOrEqual(60);
    // With no concealment this would be the 5% that was lost.
    expect(gone.filter(Boolean).length / gone.length).toBeLessThan(0.015);
    expect(levelDb(heard, 440)).toBeGreaterThan(-12);
  });
});

it('fades a stream that stops to silence, and plays none of it when a muted leg is heard again', () => {
  const within = setUpHub();
  const [speaker, listener] = [setUpLeg({ within }), setUpLeg({ within })];
  speaker.configure();
  listener.configure({ codec: 'PCMA', payloadType: 8 });
  const audible = () =>
    listener.sent.splice(0).filter(({ payload }) => payload.some((code) => code !== 0xd5)).length;
  speaker.talk(10);
  within.wait(400);
  expect(audible()).toBe(13);
  speaker.talk(10);
  audible();
  within.hub.mute(speaker.id, true);
  within.wait(400);
  within.hub.mute(speaker.id, false);
  within.wait(400);
  expect(audible()).toBe(0);
});
