import { saturate } from '../frame.js';

const ZEROS = 6;
/** ITU-T G.722's table ILB: 2048 × 2^(i / 32). */
const ANTILOGS = Int16Array.from({ length: 32 }, (_, i) => Math.round(2048 * 2 ** (i / 32)));

/** How one sub-band adapts. Both tables are by the bits of a code that the predictor uses. */
export interface BandLaw {
  readonly levels: Int16Array;
  readonly logSteps: Int16Array;
  readonly maxLogScale: number;
  readonly scaleShift: number;
}

export function clamp(value: number, lowest: number, highest: number): number {
  return value < lowest ? lowest : value > highest ? highest : value;
}

/**
 * The adaptive quantiser scale and predictor of one sub-band (ITU-T G.722 §3.5 and §3.6), in the fixed point
 * of §6.2. The encoder and the decoder run the same one on the same codes.
 */
export class Band {
  /** The prediction of the next sample. */
  estimate = 0;
  scale: number;
  #logScale = 0;
  #zeroEstimate = 0;
  #pole1 = 0;
  #pole2 = 0;
  #partial1 = 0;
  #partial2 = 0;
  #reconstructed = 0;
  readonly #zeros = new Int16Array(ZEROS);
  readonly #differences = new Int16Array(ZEROS);

  constructor(private readonly law: BandLaw) {
    this.scale = this.#linearScale();
  }

  /** A quantiser's level, as a difference from the estimate. */
  scaled(level: number): number {
    return (this.scale * level) >> 15;
  }

  adapt(code: number): void {
    const { levels, logSteps, maxLogScale } = this.law;
    const difference = this.scaled(levels[code] ?? 0);
    this.#logScale = clamp(((this.#logScale * 127) >> 7) + (logSteps[code] ?? 0), 0, maxLogScale);
    this.scale = this.#linearScale();
    const poleEstimate = this.#adaptPoles(difference);
    this.#zeroEstimate = this.#adaptZeros(difference);
    this.estimate = saturate(poleEstimate + this.#zeroEstimate);
  }

  /** SCALEL and SCALEH. */
  #linearScale(): number {
    const mantissa = ANTILOGS[(this.#logScale >> 6) & 31] ?? 0;
    const shift = this.law.scaleShift - (this.#logScale >> 11);
    return (shift < 0 ? mantissa << -shift : mantissa >> shift) << 2;
  }

  /** UPPOL2, UPPOL1 and FILTEP. */
  #adaptPoles(difference: number): number {
    const reconstructed = saturate(this.estimate + difference);
    const partial = saturate(this.#zeroEstimate + difference);
    const sign1 = (partial ^ this.#partial1) < 0 ? -1 : 1;
    const sign2 = (partial ^ this.#partial2) < 0 ? -1 : 1;
    const pull = saturate((-sign1 * saturate(this.#pole1 << 2)) | 0) >> 7;
    const pole2 = clamp(128 * sign2 + pull + ((this.#pole2 * 32512) >> 15), -12288, 12288);
    const pole1 = clamp(192 * sign1 + ((this.#pole1 * 32640) >> 15), pole2 - 15360, 15360 - pole2);
    const estimate =
      ((pole1 * saturate(reconstructed << 1)) >> 15) + ((pole2 * saturate(this.#reconstructed << 1)) >> 15);
    this.#pole1 = pole1;
    this.#pole2 = pole2;
    this.#partial2 = this.#partial1;
    this.#partial1 = partial;
    this.#reconstructed = reconstructed;
    return saturate(estimate);
  }

  /** UPZERO and FILTEZ. */
  #adaptZeros(difference: number): number {
    const zeros = this.#zeros;
    const differences = this.#differences;
    const step = difference === 0 ? 0 : 128;
    let estimate = 0;
    let newer = difference;
    for (let i = 0; i < ZEROS; i++) {
      const older = differences[i] ?? 0;
      const zero = saturate(((older ^ difference) < 0 ? 0 - step : step) + (((zeros[i] ?? 0) * 32640) >> 15));
      estimate += (zero * saturate(newer << 1)) >> 15;
      zeros[i] = zero;
      differences[i] = newer;
      newer = older;
    }
    return saturate(estimate);
  }
}
