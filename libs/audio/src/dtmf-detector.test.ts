import { describe, expect, it } from 'vitest';
import { DtmfDetector } from './dtmf-detector.js';
import { COLUMNS_HZ, dtmfTones, KEYS, ROWS_HZ } from './dtmf.js';
import { G711 } from './codecs/g711.js';
import { tone } from './tone.js';

const silence = (ms: number) => new Int16Array(ms * 8);

function keysIn(...parts: Int16Array[]): string {
  const samples = G711.PCMU.decode(
    G711.PCMU.encode(Int16Array.from([...parts, silence(40)].flatMap((part) => [...part]))),
  );
  let keys = '';
  const detector = new DtmfDetector((key) => (keys += key));
  for (let at = 0; at + 160 <= samples.length; at += 160) detector.hear(samples.subarray(at, at + 160));
  return keys;
}

function sound(key: string, { ms = 60, rowDb = -16, columnDb = -16, rowBy = 1, columnBy = 1, noise = 0 }) {
  const index = KEYS.indexOf(key);
  const row = tone(ROWS_HZ[index >> 2]! * rowBy, ms, { amplitude: 10 ** (rowDb / 20) });
  const column = tone(COLUMNS_HZ[index & 3]! * columnBy, ms, { amplitude: 10 ** (columnDb / 20) });
  let seed = index + 1;
  const random = () => (seed = (seed * 48_271) % 2_147_483_647) / 2 ** 30 - 1;
  return row.map((sample, i) => sample + column[i]! + noise * random());
}

/** Every key twice, with the shortest pause, at each alignment to the frames. */
function keypads(options: Parameters<typeof sound>[1]): Set<string> {
  const presses = Array.from(KEYS, (key) => sound(key, options)).flatMap((one) => [
    one,
    silence(40),
    one,
    silence(40),
  ]);
  return new Set([0, 1, 2, 3, 4, 5, 6, 7, 8, 9].map((ms) => keysIn(silence(ms), ...presses)));
}

describe('ITU-T Q.24', () => {
  it.each([
    { ms: 40 },
    { rowDb: -7, columnDb: -7 },
    { rowDb: -35, columnDb: -35 },
    { columnDb: -24 },
    { rowDb: -20 },
    { rowBy: 1.015 },
    { rowBy: 0.985 },
    { columnBy: 1.015 },
    { columnBy: 0.985 },
    // 15 dB below the tones.
    { noise: 1600 },
  ])('hears each press once with %o', (options) => {
    expect(keypads(options)).toEqual(new Set([KEYS.replace(/./g, '$&$&')]));
  });

  it.each([
    { ms: 23 },
    { rowDb: -55, columnDb: -55 },
    { columnDb: -32 },
    { rowDb: -28 },
    { rowBy: 1.035 },
    { rowBy: 0.965 },
    { columnBy: 1.035 },
    { columnBy: 0.965 },
  ])('hears nothing with %o', (options) => {
    expect(keypads(options)).toEqual(new Set(['']));
  });
});

it('hears a long press as one, even with a packet lost from it', () => {
  expect(keysIn(sound('5', { ms: 3000 }).fill(0, 8000, 8160))).toBe('5');
});

it.each([
  [[440, 480]],
  [[400, 450]],
  [[350, 440]],
  [[480, 620]],
  [[425]],
  [[1100]],
  [[2100]],
  [[770]],
  [[697, 852, 1336]],
])('hears no key in the tones %j', (frequenciesHz) => {
  expect(keysIn(tone(frequenciesHz, 2000))).toBe('');
});

it('says that a key sounds from its first whole frame to its last', () => {
  const detector = new DtmfDetector(() => undefined);
  const samples = dtmfTones('8');
  const sounding = Array.from({ length: 20 }, (_, i) =>
    detector.hear(samples.subarray(160 * i, 160 * (i + 1))),
  );
  expect([sounding.slice(0, 10), sounding.slice(12)]).toEqual([Array(10).fill(true), Array(8).fill(false)]);
});
