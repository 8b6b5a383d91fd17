import { SAMPLE_RATE_HZ } from './frame.js';

/** Measures one frequency in a window of audio. Its fields describe the window that it last measured. */
export class Goertzel {
  readonly radiansPerSample: number;
  readonly #cosine: number;
  readonly #sine: number;
  #real = 0;
  #imaginary = 0;
  /** The part of the window's sum of squares that is at this frequency. */
  energy = 0;

  constructor(frequencyHz: number) {
    this.radiansPerSample = (2 * Math.PI * frequencyHz) / SAMPLE_RATE_HZ;
    this.#cosine = Math.cos(this.radiansPerSample);
    this.#sine = Math.sin(this.radiansPerSample);
  }

  get phase(): number {
    return Math.atan2(this.#imaginary, this.#real);
  }

  measure(window: Int16Array): void {
    const coefficient = 2 * this.#cosine;
    let last = 0;
    let beforeLast = 0;
    for (let i = 0, { length } = window; i < length; i++) {
      const next = (window[i] ?? 0) + coefficient * last - beforeLast;
      beforeLast = last;
      last = next;
    }
    this.#real = last - this.#cosine * beforeLast;
    this.#imaginary = this.#sine * beforeLast;
    this.energy = (2 * (this.#real ** 2 + this.#imaginary ** 2)) / window.length;
  }
}
