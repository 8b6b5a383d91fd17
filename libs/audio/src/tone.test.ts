import { expect, it } from 'vitest';
import { dominantFrequency, levelDb } from '../../../test/support/audio.js';
import { tone } from './tone.js';

it('has the frequency, length and level asked for', () => {
  const samples = tone(1000, 250, { amplitude: 0.5 });
  expect([dominantFrequency(samples), samples.length]).toEqual([1000, 2000]);
  expect(levelDb(samples, 1000)).toBeCloseTo(-6, 1);
});

it('shares the amplitude among several frequencies', () => {
  const samples = tone([440, 480], 500, { amplitude: 1 });
  expect(levelDb(samples, 440)).toBeCloseTo(-6, 1);
  expect(levelDb(samples, 480)).toBeCloseTo(-6, 1);
});
