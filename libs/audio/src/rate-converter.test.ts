import { expect, it } from 'vitest';
import { levelDb } from '../../../test/support/audio.js';
import { RateConverter } from './rate-converter.js';
import { tone } from './tone.js';

function convert(hz: number, fromHz: number, toHz: 8000 | 16000) {
  const converter = new RateConverter();
  const input = tone(hz, 600, { sampleRateHz: fromHz, amplitude: 0.99 });
  const length = fromHz / 50;
  return Array.from({ length: 30 }, (_, i) => [
    ...converter.convert(input.subarray(i * length, (i + 1) * length), toHz),
  ])
    .slice(5)
    .flat();
}

it.each([300, 1000, 3400])('keeps %d Hz both ways, and adds no image of it', (hz) => {
  expect(levelDb(convert(hz, 16_000, 8000), hz)).toBeCloseTo(-0.1, 1);
  // To levelDb, which takes all audio to be at 8 kHz, each frequency is half of itself.
  const wide = convert(hz, 8000, 16_000);
  expect(levelDb(wide, hz / 2)).toBeCloseTo(-0.1, 1);
  expect(levelDb(wide, (8000 - hz) / 2)).toBeLessThan(-70);
});

it.each([4600, 6000, 7500])('lets no alias of %d Hz into narrowband', (hz) => {
  expect(levelDb(convert(hz, 16_000, 8000), 8000 - hz)).toBeLessThan(-70);
});
