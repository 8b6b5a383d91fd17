import { FRAME_SAMPLES, frameSamples, type SampleRate, saturate } from './frame.js';

/** A half-band filter of 63 taps: flat to 3.4 kHz, about 75 dB down from 4.6 kHz, and 2 ms of delay. */
const PAIRS = 16;
const KAISER_BETA = 7.3;
const HISTORY = 4 * PAIRS;

function bessel(x: number): number {
  let sum = 1;
  for (let k = 1, term = 1; k < 30; k++) sum += term *= (x / (2 * k)) ** 2;
  return sum;
}

/** The taps at 1, 3, 5… samples either side of the middle. Those at even distances are zero. */
const TAPS = Float64Array.from({ length: PAIRS }, (_, pair) => {
  const distance = 2 * pair + 1;
  const window = bessel(KAISER_BETA * Math.sqrt(1 - (distance / (2 * PAIRS)) ** 2)) / bessel(KAISER_BETA);
  return (window * (-1) ** pair) / (Math.PI * distance);
});

// A thread converts one frame at a time, so this serves all its converters.
const input = new Float64Array(HISTORY + 2 * FRAME_SAMPLES);

/**
 * Brings one stream's frames to 8 or 16 kHz, from whichever of the two their length shows. Unlike Speex, which
 * converts whole files, it holds no memory that must be freed, so a hub can have one wherever two rates meet.
 */
export class RateConverter {
  #output: Int16Array | undefined;
  #history: Float64Array | undefined;

  /** The frame itself if it has that rate, or else one that the next call overwrites. Nothing is silence. */
  convert(frame: Int16Array, toHz: SampleRate): Int16Array;
  convert(frame: Int16Array | undefined, toHz: SampleRate): Int16Array | undefined;
  convert(frame: Int16Array | undefined, toHz: SampleRate): Int16Array | undefined {
    const length = frameSamples(toHz);
    if (!frame || frame.length === length) {
      this.#history = undefined;
      return frame;
    }
    if (this.#output?.length !== length) {
      this.#output = new Int16Array(length);
      this.#history = undefined;
    }
    const history = (this.#history ??= new Float64Array(HISTORY));
    input.set(history);
    input.set(frame, HISTORY);
    for (let i = 0; i < HISTORY; i++) history[i] = input[frame.length + i] ?? 0;
    if (length > frame.length) double(this.#output);
    else halve(this.#output);
    return this.#output;
  }
}

function double(output: Int16Array): void {
  for (let i = 0; i < FRAME_SAMPLES; i++) {
    const at = HISTORY - PAIRS + i;
    let sum = 0;
    for (let pair = 0; pair < PAIRS; pair++) {
      sum += (TAPS[pair] ?? 0) * ((input[at - pair] ?? 0) + (input[at + 1 + pair] ?? 0));
    }
    output[2 * i] = input[at] ?? 0;
    output[2 * i + 1] = saturate(Math.round(2 * sum));
  }
}

function halve(output: Int16Array): void {
  for (let i = 0; i < FRAME_SAMPLES; i++) {
    const at = HISTORY - 2 * PAIRS + 2 * i;
    let sum = (input[at] ?? 0) / 2;
    for (let pair = 0; pair < PAIRS; pair++) {
      sum += (TAPS[pair] ?? 0) * ((input[at - 1 - 2 * pair] ?? 0) + (input[at + 1 + 2 * pair] ?? 0));
    }
    output[i] = saturate(Math.round(sum));
  }
}
