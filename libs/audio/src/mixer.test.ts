import { expect, it } from 'vitest';
import { levelDb } from '../../../test/support/audio.js';
import { Limiter } from './limiter.js';
import { Mixer } from './mixer.js';
import { tone } from './tone.js';

const frame = (value: number) => new Int16Array(160).fill(value);

it.each([32_767, -32_768])(
  'takes a voice exactly out of a sum that is too loud, and leaves %d alone',
  (voice) => {
    const mixer = new Mixer();
    mixer.clear(8000);
    mixer.add(frame(voice));
    mixer.add(frame(voice));
    mixer.subtract(frame(voice));
    expect(mixer.mix(new Limiter())).toEqual(frame(voice));
  },
);

it('turns loud voices down without distorting them, and up again afterwards', () => {
  const [mixer, limiter] = [new Mixer(), new Limiter()];
  const mix = (voices: Int16Array[]) =>
    Array.from({ length: 50 }, (_, i) => {
      mixer.clear(8000);
      for (const voice of voices) mixer.add(voice.subarray(160 * i, 160 * (i + 1)));
      return [...mixer.mix(limiter)];
    }).flat();

  const loud = mix([430, 710, 1270].map((hz) => tone(hz, 1000, { amplitude: 0.9 })));
  expect(levelDb(loud, 430)).toBeGreaterThan(-11);
  // Clipping would put harmonics and intermodulation here, about 20 dB down.
  for (const hz of [150, 990, 1550, 2130, 2410]) expect(levelDb(loud, hz)).toBeLessThan(-50);

  const quiet = tone(430, 1000);
  expect(mix([quiet]).slice(4000)).toEqual([...quiet.subarray(4000)]);
});
