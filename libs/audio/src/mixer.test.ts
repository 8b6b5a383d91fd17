import { expect, it } from 'vitest';
import { Mixer } from './mixer.js';

const frame = (value: number) => new Int16Array(160).fill(value);

it.each([
  { voice: 30_000, limit: 32_767 },
  { voice: -30_000, limit: -32_768 },
])('holds a loud sum at $limit, and still takes a voice out exactly', ({ voice, limit }) => {
  const mixer = new Mixer();
  mixer.add(frame(voice));
  mixer.add(frame(voice));
  expect(mixer.mix()).toEqual(frame(limit));
  expect(mixer.mix(frame(voice))).toEqual(frame(voice));
  mixer.clear();
  expect(mixer.mix()).toEqual(frame(0));
});
