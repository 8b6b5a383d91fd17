import { FRAME_SAMPLES, frameSamples, type SampleRate } from './frame.js';
import type { Limiter } from './limiter.js';

/** Sums frames in 32 bits, so that one voice can be taken out again exactly, however loud the whole is. */
export class Mixer {
  readonly #sum = new Int32Array(2 * FRAME_SAMPLES);
  readonly #narrow = new Int16Array(FRAME_SAMPLES);
  readonly #wide = new Int16Array(2 * FRAME_SAMPLES);
  #output = this.#narrow;

  /** Starts from silence. The frames that follow are at this rate. */
  clear(rateHz: SampleRate): void {
    this.#sum.fill(0);
    this.#output = frameSamples(rateHz) === FRAME_SAMPLES ? this.#narrow : this.#wide;
  }

  /** Starts from what another holds. */
  copy(other: Mixer): void {
    this.#sum.set(other.#sum);
    this.#output = other.#output === other.#narrow ? this.#narrow : this.#wide;
  }

  add(frame: Int16Array | undefined): void {
    const sum = this.#sum;
    if (frame) for (let i = 0; i < frame.length; i++) sum[i] = (sum[i] ?? 0) + (frame[i] ?? 0);
  }

  subtract(frame: Int16Array | undefined): void {
    const sum = this.#sum;
    if (frame) for (let i = 0; i < frame.length; i++) sum[i] = (sum[i] ?? 0) - (frame[i] ?? 0);
  }

  /** The next call overwrites the result. */
  mix(limiter: Limiter): Int16Array {
    limiter.limit(this.#sum, this.#output);
    return this.#output;
  }
}
