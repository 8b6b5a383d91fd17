import koffi from 'koffi';
import { describe, expect, it } from 'vitest';
import { CODECS, type CodecName, tone } from '#audio';
import { seededRandom } from './seeded-random.js';

const spandsp = koffi.load('libspandsp.so.2');
const g711Init = spandsp.func('void *g711_init(void *state, int law)');
const g711Decode = spandsp.func('int g711_decode(void *state, int16_t *samples, uint8_t *codes, int length)');
const g722DecodeInit = spandsp.func('void *g722_decode_init(void *state, int bitRate, int options)');
const g722Decode = spandsp.func('int g722_decode(void *state, int16_t *samples, uint8_t *codes, int length)');
const g722EncodeInit = spandsp.func('void *g722_encode_init(void *state, int bitRate, int options)');
const g722Encode = spandsp.func('int g722_encode(void *state, uint8_t *codes, int16_t *samples, int length)');

/** In packets of 20 ms, as in a call. */
function ourDecoding(name: CodecName, codes: Uint8Array): Int16Array {
  const codec = CODECS[name];
  const decoder = codec.createDecoder();
  const samples = new Int16Array(codec.samplesIn(codes));
  const perCode = samples.length / codes.length;
  for (let at = 0; at < codes.length; at += 160) {
    decoder.decode(codes.subarray(at, at + 160), samples.subarray(at * perCode, (at + 160) * perCode));
  }
  return samples;
}

const firstDifference = (ours: Int16Array | Uint8Array, theirs: Int16Array | Uint8Array) =>
  theirs.findIndex((value, i) => value !== ours[i]);

it.each([
  ['PCMA', 0],
  ['PCMU', 1],
] as const)('decodes every code of %s as libspandsp does', (name, law) => {
  const codes = Uint8Array.from({ length: 256 }, (_, code) => code);
  const theirs = new Int16Array(256);
  expect(g711Decode(g711Init(null, law), theirs, codes, 256)).toBe(256);
  expect(ourDecoding(name, codes)).toEqual(theirs);
});

describe('G.722', () => {
  const random = seededRandom(7);
  const signal = (sample: (i: number) => number) => Int16Array.from({ length: 48_000 }, (_, i) => sample(i));
  const theirDecoding = (codes: Uint8Array) => {
    const samples = new Int16Array(2 * codes.length);
    expect(g722Decode(g722DecodeInit(null, 64_000, 0), samples, codes, codes.length)).toBe(samples.length);
    return samples;
  };

  it.each(
    Object.entries({
      silence: signal(() => 0),
      'tones in both bands': tone([440, 5200], 3000, { sampleRateHz: 16_000, amplitude: 0.7 }),
      'a sweep to 8 kHz': signal((i) => 20_000 * Math.sin((Math.PI * i * i) / 96_000)),
      'noise that swells from nothing': signal((i) => (random() - 0.5) * 2 ** (i / 3200)),
      'bursts of a square wave': signal((i) => (i % 4000 < 2000 ? 0 : i % 50 < 25 ? 9000 : -9000)),
    }),
  )('encodes and decodes %s as libspandsp does', (_, samples) => {
    const codes = new Uint8Array(samples.length / 2);
    expect(g722Encode(g722EncodeInit(null, 64_000, 0), codes, samples, samples.length)).toBe(codes.length);
    expect(firstDifference(CODECS.G722.createEncoder().encode(samples)!, codes)).toBe(-1);
    expect(firstDifference(ourDecoding('G722', codes), theirDecoding(codes))).toBe(-1);
  });

  it('decodes random codes as libspandsp does, but for samples past full scale, which it lets wrap around', () => {
    const codes = Uint8Array.from({ length: 100_000 }, () => 256 * random());
    const theirs = theirDecoding(codes);
    const ours = ourDecoding('G722', codes);
    const differing = ours.filter((sample, i) => sample !== theirs[i]);
    expect(differing.filter((sample) => sample !== 32_767 && sample !== -32_768)).toHaveLength(0);
    expect(differing.length).toBeLessThan(ours.length / 10);
  });
});
