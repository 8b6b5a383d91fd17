/** Audio is 16-bit mono, at the telephone network's rate unless it says otherwise, in frames of 20 ms. */
export const SAMPLE_RATE_HZ = 8000;
export const WIDEBAND_RATE_HZ = 16_000;
export const FRAME_MS = 20;
export const FRAME_SAMPLES = (SAMPLE_RATE_HZ * FRAME_MS) / 1000;

export type SampleRate = typeof SAMPLE_RATE_HZ | typeof WIDEBAND_RATE_HZ;

export function frameSamples(rateHz: number): number {
  return (rateHz * FRAME_MS) / 1000;
}

/** Holds a value at the limits of 16 bits, where storing it would wrap it around. */
export function saturate(value: number): number {
  return value > 32767 ? 32767 : value < -32768 ? -32768 : value;
}
