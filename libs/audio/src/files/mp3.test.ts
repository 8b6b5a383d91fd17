import { expect, it } from 'vitest';
import { createMp3Encoder } from 'wasm-media-encoders';
import { seededRandom } from '../../../../test/media/seeded-random.js';
import { levelDb, wavTone } from '../../../../test/support/audio.js';
import { tone } from '../tone.js';
import { decodeAudio } from './decode.js';
import { sniffAudio } from './sniff.js';

async function mp3Tone(sampleRate: 8000 | 22_050 | 44_100, channels: 1 | 2 = 1): Promise<Buffer> {
  const encoder = await createMp3Encoder();
  encoder.configure({ sampleRate, channels, outputSampleRate: sampleRate, vbrQuality: 4 });
  const samples = Float32Array.from(
    tone(600, 2000, { sampleRateHz: sampleRate }),
    (sample) => sample / 32_768,
  );
  return Buffer.concat([Buffer.from(encoder.encode(Array(channels).fill(samples))), encoder.finalize()]);
}

const mp3 = await mp3Tone(44_100, 2);
const id3 = (body: Buffer) =>
  Buffer.concat([Buffer.from('ID3\x04\0\0\0\0'), Buffer.of(body.length >> 7, body.length & 127), body]);

it.each([
  { fileHz: 8000, rateHz: 8000 },
  { fileHz: 22_050, rateHz: 16_000 },
  { fileHz: 44_100, rateHz: 16_000 },
] as const)('decodes an MP3 of $fileHz Hz at $rateHz', async ({ fileHz, rateHz }) => {
  const decoded = await decodeAudio(await mp3Tone(fileHz));
  expect(decoded.rateHz).toBe(rateHz);
  expect(decoded.samples.length / rateHz).toBeCloseTo(2.1, 0.4);
  expect(levelDb(decoded.samples, (600 * 8000) / rateHz)).toBeCloseTo(-10.5, -0.3);
});

it('plays nothing of its tags, even one that holds frames', async () => {
  const tagged = Buffer.concat([id3(mp3.subarray(0, 5000)), mp3, Buffer.alloc(128, 'TAG')]);
  expect([tagged, mp3, wavTone(440, 10), Buffer.from('\xff\xff\xff', 'latin1')].map(sniffAudio)).toEqual([
    'mp3',
    'mp3',
    'wav',
    undefined,
  ]);
  expect(
    Buffer.compare(
      Buffer.from((await decodeAudio(tagged)).samples),
      Buffer.from((await decodeAudio(mp3)).samples),
    ),
  ).toBe(0);
});

it.each([
  { reason: 'damaged', file: id3(Buffer.from('a title alone')) },
  { reason: 'damaged', file: mp3.subarray(0, 50) },
  { reason: 'too_long', file: mp3 },
])('refuses a file as $reason', async ({ reason, file }) => {
  await expect(decodeAudio(file, { maxSeconds: 1 })).rejects.toMatchObject({ reason });
});

it('plays what it can of a corrupted file', async () => {
  const random = seededRandom(3);
  for (let round = 0; round < 10; round++) {
    const corrupted = mp3.map((byte, i) => (i > 4 && random() < 0.01 ? 256 * random() : byte));
    expect((await decodeAudio(corrupted)).samples.length).toBeGreaterThan(16_000);
  }
});
