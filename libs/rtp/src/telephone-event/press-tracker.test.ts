import fc from 'fast-check';
import { expect, it } from 'vitest';
import { PressTracker } from './press-tracker.js';

interface Sent {
  key: string;
  timestamp: number;
  duration: number;
  end?: boolean;
  marker?: boolean;
  atMs?: number;
}

function keysOf(packets: Sent[]): string {
  const tracker = new PressTracker(8000);
  return packets
    .filter(({ key, timestamp, duration, end = false, marker = false, atMs = 0 }) => {
      const header = { marker, payloadType: 101, sequenceNumber: 0, timestamp, ssrc: 1 };
      return tracker.startsPress({ ...header, payload: new Uint8Array() }, { key, duration, end }, atMs);
    })
    .map(({ key }) => key)
    .join('');
}

/** 80 ms, with the end three times. */
const press = (key: string, timestamp: number): Sent[] =>
  [160, 320, 480, 640, 640, 640].map((duration, i) => ({
    key,
    timestamp,
    duration,
    marker: i === 0,
    end: i > 2,
  }));

it('finds each press once, whichever of its packets survive, marked or not', () => {
  const survivors = fc.shuffledSubarray([0, 1, 2, 3, 4, 5], { minLength: 1 });
  const presses = fc.array(fc.tuple(fc.constantFrom('1', '#'), survivors), { maxLength: 12 });
  fc.assert(
    fc.property(presses, fc.boolean(), (all, marks) => {
      const packets = all.flatMap(([key, kept], i) =>
        kept.map((k) => press(key, (i * 960 - 3000) >>> 0)[k]!),
      );
      const sent = packets.map((packet) => ({ ...packet, marker: marks && packet.marker }));
      expect(keysOf(sent)).toBe(all.map(([key]) => key).join(''));
    }),
    { seed: 4733, numRuns: 1000 },
  );
});

it('ignores the end of a press that the next has overtaken', () => {
  expect(keysOf([...press('1', 0), ...press('2', 960), ...press('1', 0).slice(-1)])).toBe('12');
});

it.each([0xffff, 60_000])('takes a long press for one, with its first segment heard up to %d', (duration) => {
  const segments = [
    { key: '5', timestamp: 0, duration, marker: true },
    { key: '5', timestamp: 0xffff, duration: 160 },
    { key: '5', timestamp: 0xffff, duration: 320, end: true },
  ];
  expect(keysOf(segments)).toBe('5');
});

it('takes a press for one when its sender advances the timestamp in every packet', () => {
  expect(keysOf(press('7', 0).map((packet, i) => ({ ...packet, timestamp: 160 * i })))).toBe('7');
});

it('takes a recording of a press that is played twice for two', () => {
  expect(keysOf([...press('7', 0), ...press('7', 0).map((packet) => ({ ...packet, atMs: 500 }))])).toBe('77');
});
