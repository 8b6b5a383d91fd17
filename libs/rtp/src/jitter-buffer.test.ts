import fc from 'fast-check';
import { expect, it } from 'vitest';
import { JitterBuffer } from './jitter-buffer.js';
import type { RtpPacket } from './packet.js';

const seeded = { seed: 7, numRuns: 300 };

interface Arrival {
  atMs: number;
  packet: RtpPacket;
}

function stream(count: number, { ssrc = 1, sequence = 1000, timestamp = 0, ptimeMs = 20, startMs = 0 } = {}) {
  return Array.from({ length: count }, (_, i): Arrival => ({
    atMs: startMs + i * ptimeMs,
    packet: {
      marker: false,
      payloadType: 0,
      ssrc,
      sequenceNumber: (sequence + i) & 0xffff,
      timestamp: (timestamp + i * ptimeMs * 8) >>> 0,
      payload: new Uint8Array(0),
    },
  }));
}

/** Delivers the packets at their times while pulling every 20 ms, and says when each was played. */
function play(arrivals: Arrival[]) {
  const waiting = arrivals.toSorted((a, b) => a.atMs - b.atMs);
  const played: Arrival[] = [];
  let dropped = 0;
  const buffer = new JitterBuffer(8000, () => dropped++);
  for (let nowMs = 0, endMs = waiting.at(-1)!.atMs + 400; nowMs < endMs; nowMs += 20) {
    while (waiting[0] && waiting[0].atMs <= nowMs) buffer.push(waiting.shift()!.packet);
    for (const { packet, offset } of buffer.pull(160)) played.push({ packet, atMs: nowMs + offset / 8 });
  }
  return { played, dropped };
}

const delayed = (arrivals: Arrival[], ms: number) => arrivals.map((one) => ({ ...one, atMs: one.atMs + ms }));

it('plays packets of any length in order, once and on time, through jitter, duplicates and wrap-around', () => {
  const origins = fc.record({
    sequence: fc.integer({ min: 65500, max: 65535 }),
    timestamp: fc.integer({ min: 2 ** 32 - 8000, max: 2 ** 32 - 1 }),
    ptimeMs: fc.constantFrom(10, 20, 30, 40, 60),
  });
  // A packet that starts in the middle of a frame is needed 10 ms before its time.
  const journeys = fc.array(fc.array(fc.nat(30), { minLength: 1, maxLength: 3 }), {
    minLength: 20,
    maxLength: 150,
    size: 'max',
  });
  fc.assert(
    fc.property(origins, journeys, (origin, delays) => {
      const sent = stream(delays.length + 1, origin);
      const arrivals = sent.flatMap((one, i) => (delays[i - 1] ?? [0]).flatMap((ms) => delayed([one], ms)));
      expect(play(arrivals)).toEqual({ played: delayed(sent, 40), dropped: arrivals.length - sent.length });
    }),
    seeded,
  );
});

it('leaves a hole for a packet that comes too late, and keeps the rest on time', () => {
  const sent = stream(20);
  const result = play(sent.with(5, { ...sent[5]!, atMs: 300 }));
  expect(result).toEqual({ played: delayed(sent.toSpliced(5, 1), 40), dropped: 1 });
});

it.each([
  ['a new SSRC with lower numbers', { ssrc: 2, sequence: 990, timestamp: 160 }],
  ['the same SSRC starting again', { sequence: 3, timestamp: 0 }],
  ['a hold in which the timestamp stood still', { sequence: 1010, timestamp: 1600 }],
  ['a hold in which the timestamp ran on', { sequence: 1010, timestamp: 480_000 }],
  ['a leap of the timestamp', { sequence: 1010, timestamp: 2 ** 30 }],
])('goes on at the usual delay after %s', (_, origin) => {
  const sent = [...stream(10), ...stream(10, { ...origin, startMs: 60_000 })];
  expect(play(sent)).toEqual({ played: delayed(sent, 40), dropped: 0 });
});

it('returns to the usual delay after a stall and its burst', () => {
  const sent = stream(300);
  const { played } = play(
    sent.map((one) => (one.atMs > 500 && one.atMs < 1500 ? { ...one, atMs: 1500 } : one)),
  );
  expect(played.slice(-100)).toEqual(delayed(sent.slice(-100), 40));
});

it.each([0.99, 1.01])('follows a sender whose clock runs at %d of ours', (speed) => {
  const sent = stream(5000).map((one) => ({ ...one, atMs: one.atMs / speed }));
  const { played, dropped } = play(sent);
  expect(played.at(-1)!.atMs - sent.at(-1)!.atMs).toBeLessThan(120);
  expect(dropped).toBeLessThan(60);
});

it('holds a bounded number of packets in a flood', () => {
  const flood = stream(10_000, { ptimeMs: 1 / 8 }).map((one) => ({ ...one, atMs: 0 }));
  expect(play(flood).played.length).toBeLessThanOrEqual(64);
});

it('plays or drops every packet of any sequence, and then recovers', () => {
  const strays = fc.record({
    ssrc: fc.nat(1),
    sequence: fc.oneof(fc.nat(200), fc.nat(0xffff)),
    timestamp: fc.oneof(fc.nat(4000), fc.nat(2 ** 32 - 1)),
    startMs: fc.nat(500),
  });
  fc.assert(
    fc.property(fc.array(strays, { maxLength: 100, size: 'max' }), (origins) => {
      const sane = stream(250, { startMs: 600 });
      const { played, dropped } = play([...origins.flatMap((origin) => stream(1, origin)), ...sane]);
      expect(played.length + dropped).toBe(origins.length + sane.length);
      expect(played.slice(-20).map((one) => one.packet)).toEqual(sane.slice(-20).map((one) => one.packet));
    }),
    seeded,
  );
});

it('grows for as long as the jitter lasts, and shrinks again after it', () => {
  const sent = stream(2000);
  const { played } = play(
    sent.map((one, i) => (i < 1000 && i % 10 === 5 ? { ...one, atMs: one.atMs + 120 } : one)),
  );
  const between = (from: number, to: number) =>
    played.filter(({ packet }) => packet.timestamp >= 160 * from && packet.timestamp < 160 * to);
  expect(between(200, 1000)).toEqual(delayed(sent.slice(200, 1000), 140));
  expect(between(1600, 2000)).toEqual(delayed(sent.slice(1600), 40));
});
