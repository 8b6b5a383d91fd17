import { SAMPLE_RATE_HZ } from './frame.js';
import { tone } from './tone.js';

// ITU-T Q.23: each key is the tone of its row with the tone of its column.
export const KEYS = '123A456B789C*0#D';
export const ROWS_HZ = [697, 770, 852, 941];
export const COLUMNS_HZ = [1209, 1336, 1477, 1633];

const PRESS_MS = 200;
const SAMPLES_A_KEY = (2 * PRESS_MS * SAMPLE_RATE_HZ) / 1000;

export function isKeypad(keys: string): boolean {
  return Array.from(keys).every((key) => KEYS.includes(key));
}

/** The sound of one key. Every frequency is a whole number of hertz, so a second of it loops without a click. */
export function keyTone(key: string, durationMs: number): Int16Array {
  const index = KEYS.indexOf(key);
  const [rowHz, columnHz] = [ROWS_HZ[index >> 2], COLUMNS_HZ[index & 3]];
  if (rowHz === undefined || columnHz === undefined) throw new RangeError(`A keypad has no key "${key}"`);
  return tone([rowHz, columnHz], durationMs);
}

/** The sound of pressing these keys, with a pause after each. */
export function dtmfTones(keys: string): Int16Array {
  const samples = new Int16Array(keys.length * SAMPLES_A_KEY);
  for (const [position, key] of Array.from(keys).entries()) {
    samples.set(keyTone(key, PRESS_MS), position * SAMPLES_A_KEY);
  }
  return samples;
}
