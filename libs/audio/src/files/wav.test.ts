import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  dominantFrequencyOfWav,
  formatChunk,
  riffChunk,
  riffWave,
  wavTone,
} from '../../../../test/support/audio.js';
import { G711 } from '../codecs/g711.js';
import { UnusableAudioError } from './unusable-audio.js';
import { decodeWav } from './decode.js';

const samples = Int16Array.of(0, 256, -512, 32_512, -32_768);
const bytesOf = (array: ArrayBufferView) => Buffer.from(array.buffer, array.byteOffset, array.byteLength);
const pcm = bytesOf(samples);
const data = riffChunk('data', pcm);
const list = riffChunk('LIST', Buffer.from('INFOISFT\x05\0\0\0data\0'));
const pcm24 = Buffer.from([...samples].flatMap((sample) => [0, sample & 0xff, (sample >> 8) & 0xff]));
const fileOf = (format: Parameters<typeof formatChunk>[0], body: ArrayBufferView) =>
  riffWave(formatChunk(format), riffChunk('data', bytesOf(body)));

const extensible24 = riffChunk(
  'fmt ',
  Buffer.concat([
    formatChunk({ tag: 0xfffe, bits: 24 }).subarray(8),
    Buffer.from('1600180004000000' + '0100000000001000800000aa00389b71', 'hex'),
  ]),
);

describe('reads exactly the samples of a file with', () => {
  it.each(
    Object.entries({
      'LIST and fact chunks first': riffWave(list, formatChunk(), riffChunk('fact', Buffer.alloc(4)), data),
      'a LIST chunk after the data': riffWave(formatChunk(), data, list),
      'an odd chunk with no pad byte': riffWave(formatChunk(), list.subarray(0, -1), data).subarray(0, -1),
      'the data before the format': riffWave(data, formatChunk()),
      'a size of 0xFFFFFFFF': riffWave(formatChunk(), riffChunk('data', pcm, 0xffffffff)).fill(0xff, 4, 8),
      'a size of 0': riffWave(formatChunk(), riffChunk('data', pcm, 0)),
      'its end cut off within a sample': fileOf({}, Int16Array.of(...samples, 1, 2)).subarray(0, -3),
      '8 bits': fileOf(
        { bits: 8 },
        Uint8Array.from(samples, (sample) => sample / 256 + 128),
      ),
      '24 bits': fileOf({ bits: 24 }, pcm24),
      'an extensible format': riffWave(extensible24, riffChunk('data', pcm24)),
      '32 bits': fileOf(
        { bits: 32 },
        Int32Array.from(samples, (sample) => sample * 65_536),
      ),
      floats: fileOf(
        { tag: 3, bits: 32 },
        Float32Array.from(samples, (sample) => sample / 32_768),
      ),
      doubles: fileOf(
        { tag: 3, bits: 64 },
        Float64Array.from(samples, (sample) => sample / 32_768),
      ),
    }),
  )('%s', async (_, file) => expect(await decodeWav(file)).toEqual(samples));
});

it.each([
  { tag: 7, codec: G711.PCMU },
  { tag: 6, codec: G711.PCMA },
])('expands G.711 in format $tag', async ({ tag, codec }) => {
  const codes = codec.encode(samples);
  expect(await decodeWav(fileOf({ tag, bits: 8 }, codes))).toEqual(codec.decode(codes));
});

it('averages the channels', async () => {
  const file = fileOf({ channels: 2 }, Int16Array.of(100, 300, 32_767, 32_767));
  expect(await decodeWav(file)).toEqual(Int16Array.of(200, 32_767));
});

it('clips floats beyond full scale, and silences those that are not numbers', async () => {
  const file = fileOf({ tag: 3, bits: 32 }, Float32Array.of(1, 7, -Infinity, NaN));
  expect(await decodeWav(file)).toEqual(Int16Array.of(32_767, 32_767, -32_768, 0));
});

it('keeps the pitch and length of audio at another rate', async () => {
  const file = wavTone(700, 1000, 44_100);
  expect(await dominantFrequencyOfWav(file)).toBe(700);
  expect(await decodeWav(file, 1)).toHaveLength(8000);
});

it.each([
  { reason: 'empty', says: 'is empty', file: Buffer.alloc(0) },
  {
    reason: 'empty',
    says: 'no audio',
    file: riffWave(formatChunk(), riffChunk('data', Buffer.alloc(0)), list),
  },
  { reason: 'not_audio', says: 'not WAV', file: Buffer.from('<!doctype html><title>Not found</title>') },
  { reason: 'unsupported_format', says: 'Ogg', file: Buffer.from('OggS\0\0\0\0\0\0') },
  { reason: 'unsupported_format', says: 'format 17, 4 bits', file: fileOf({ tag: 17, bits: 4 }, pcm) },
  { reason: 'unsupported_format', says: 'is 0 Hz', file: fileOf({ sampleRateHz: 0 }, pcm) },
  { reason: 'damaged', says: 'no channels', file: fileOf({ channels: 0 }, pcm) },
  { reason: 'damaged', says: 'no format chunk', file: riffWave(data) },
  { reason: 'damaged', says: 'no data chunk', file: riffWave(formatChunk()) },
  { reason: 'damaged', says: 'cut short', file: riffWave(riffChunk('fmt ', Buffer.alloc(6)), data) },
  { reason: 'too_long', says: 'lasts 3 seconds, and the limit is 2', file: wavTone(440, 2500) },
])('refuses a file as $reason, saying "$says"', async ({ reason, says, file }) => {
  await expect(decodeWav(file, 2)).rejects.toMatchObject({ reason, message: expect.stringContaining(says) });
});

it('decodes a corrupted file or says why not', async () => {
  const original = riffWave(extensible24, list, riffChunk('data', pcm24));
  const position = fc.nat(original.length - 1);
  await fc.assert(
    fc.asyncProperty(fc.array(fc.tuple(position, fc.nat(255))), position, async (edits, cut) => {
      const file = Buffer.from(original);
      for (const [at, byte] of edits) file[at] = byte;
      const result = await decodeWav(file.subarray(0, file.length - cut)).catch((error: unknown) => error);
      expect(result instanceof Int16Array || result instanceof UnusableAudioError).toBe(true);
    }),
    { seed: 1991, numRuns: 2000 },
  );
});
