import { levelDb } from './audio.js';
import { TONES } from './handset.js';

const AUDIBLE_DB = -40;

/** The handsets that can be heard in 8 kHz audio. */
export function voicesIn(samples: ArrayLike<number>): string[] {
  return Object.entries(TONES)
    .filter(([, hz]) => levelDb(samples, hz) > AUDIBLE_DB)
    .map(([name]) => name);
}

/** One channel of 16-bit audio, taking every `step`th sample from `first`. */
export function channelOf(bytes: Buffer, first = 0, step = 1): Int16Array {
  const length = Math.floor(bytes.length / 2 / step);
  return Int16Array.from({ length }, (_, i) => bytes.readInt16LE(2 * (i * step + first)));
}
