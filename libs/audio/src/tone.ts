import { SAMPLE_RATE_HZ, saturate } from './frame.js';

interface ToneOptions {
  /** The peak, as a fraction of full scale. */
  readonly amplitude?: number;
  readonly sampleRateHz?: number;
}

/** A sine wave, or several sounding together, as in a ringback tone. */
export function tone(
  frequenciesHz: number | readonly number[],
  durationMs: number,
  { amplitude = 0.3, sampleRateHz = SAMPLE_RATE_HZ }: ToneOptions = {},
): Int16Array {
  const radiansPerSample = [frequenciesHz].flat().map((hz) => (2 * Math.PI * hz) / sampleRateHz);
  const peak = (amplitude * 32767) / radiansPerSample.length;
  return Int16Array.from({ length: Math.round((durationMs * sampleRateHz) / 1000) }, (_, index) =>
    saturate(Math.round(peak * radiansPerSample.reduce((sum, step) => sum + Math.sin(step * index), 0))),
  );
}
