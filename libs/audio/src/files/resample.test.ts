import { expect, it } from 'vitest';
import { levelDb } from '../../../../test/support/audio.js';
import { resample as resampleRecording } from './resample.js';
import { tone } from '../tone.js';

const resample = (samples: Int16Array, rateHz: number, toHz: number) =>
  resampleRecording({ rateHz, length: samples.length, blocks: [samples] }, toHz);

it.each([6000, 11_025, 16_000, 44_100, 48_000, 384_000])(
  'turns a tone at %d Hz into the same tone, with no delay and no seam between blocks',
  async (sampleRateHz) => {
    const expected = tone(440, 2000);
    const result = await resample(tone(440, 2000, { sampleRateHz }), sampleRateHz, 8000);
    expect(result).toHaveLength(expected.length);
    const errors = result.map((sample, i) => Math.abs(sample - expected[i]!));
    expect(Math.max(...errors.subarray(100, -100))).toBeLessThan(20);
  },
);

it('keeps the top of the telephone band and removes what would alias into it', async () => {
  const input = tone([3400, 5000], 500, { sampleRateHz: 48_000, amplitude: 1 });
  const result = await resample(input, 48_000, 8000);
  expect(levelDb(result, 3400)).toBeGreaterThan(-7);
  expect(levelDb(result, 3000)).toBeLessThan(-70);
});

it('converts a single sample', async () => {
  expect(await resample(Int16Array.of(1000), 48_000, 8000)).toHaveLength(1);
});
