import { FRAME_SAMPLES, saturate } from './frame.js';

/** Sums frames in 32 bits, so that one voice can be taken out again exactly, however loud the whole is. */
export class Mixer {
  readonly #sum = new Int32Array(FRAME_SAMPLES);
  readonly #output = new Int16Array(FRAME_SAMPLES);

  clear(): void {
    this.#sum.fill(0);
  }

  add(frame: Int16Array): void {
    const sum = this.#sum;
    for (let i = 0; i < FRAME_SAMPLES; i++) sum[i] = (sum[i] ?? 0) + (frame[i] ?? 0);
  }

  /** All that was added, less `own`. The next call overwrites the result. */
  mix(own?: Int16Array): Int16Array {
    const sum = this.#sum;
    const output = this.#output;
    for (let i = 0; i < FRAME_SAMPLES; i++) output[i] = saturate((sum[i] ?? 0) - (own?.[i] ?? 0));
    return output;
  }
}
