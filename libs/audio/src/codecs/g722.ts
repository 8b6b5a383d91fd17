import { saturate } from '../frame.js';
import { Band, type BandLaw, clamp } from './g722-band.js';

/*
 * ITU-T G.722 at 64 kbit/s. Two samples at 16 kHz are split into a lower and a higher sub-band, and make one
 * code: higher (2 bits) | lower (6 bits). The numbers are those of the Recommendation's tables.
 */
const LOWER_BITS = 6;
const LOWER_MASK = 0x3f;

const LOWER: BandLaw = {
  levels: Int16Array.of(
    0,
    -20456,
    -12896,
    -8968,
    -6288,
    -4240,
    -2584,
    -1200,
    20456,
    12896,
    8968,
    6288,
    4240,
    2584,
    1200,
    0,
  ),
  logSteps: Int16Array.of(-60, 3042, 1198, 538, 334, 172, 58, -30, 3042, 1198, 538, 334, 172, 58, -30, -60),
  maxLogScale: 18432,
  scaleShift: 8,
};
const HIGHER: BandLaw = {
  levels: Int16Array.of(-7408, -1616, 7408, 1616),
  logSteps: Int16Array.of(798, -214, 798, -214),
  maxLogScale: 22528,
  scaleShift: 10,
};

/** Where each of the lower band's 30 intervals ends, but for the last, and the level that stands for it. */
const LOWER_BOUNDS = [
  35, 72, 110, 150, 190, 233, 276, 323, 370, 422, 473, 530, 587, 650, 714, 786, 858, 940, 1023, 1121, 1219,
  1339, 1458, 1612, 1765, 1980, 2195, 2557, 2919,
];
const LOWER_MAGNITUDES = [
  136, 432, 728, 1040, 1360, 1688, 2032, 2400, 2776, 3168, 3576, 4008, 4464, 4944, 5456, 6000, 6576, 7192,
  7856, 8576, 9360, 10232, 11192, 12280, 13512, 14984, 16704, 19008, 21904, 24808,
];
const HIGHER_BOUND = 564;

function lowerCode(interval: number, isNegative: boolean): number {
  if (!isNegative) return 61 - interval;
  return interval < 2 ? 63 - interval : 33 - interval;
}

/** By code. No encoder sends 0 to 3, which stand for the smallest negative level. */
const LOWER_LEVELS = new Int16Array(64).fill(-136);
for (const [interval, magnitude] of LOWER_MAGNITUDES.entries()) {
  LOWER_LEVELS[lowerCode(interval, false)] = magnitude;
  LOWER_LEVELS[lowerCode(interval, true)] = -magnitude;
}

/** Every other coefficient of the 24. The rest are the same, backwards. */
const QMF = Int16Array.of(3, -11, 12, 32, -210, 951, 3876, -805, 362, -156, 53, -11);
const TAPS = QMF.length;

/** The quadrature mirror filter that splits the bands, and that joins them again. */
class MirrorFilter {
  first = 0;
  second = 0;
  // Each sample is stored twice, so that the latest twelve are always side by side.
  readonly #firsts = new Int32Array(2 * TAPS);
  readonly #seconds = new Int32Array(2 * TAPS);
  #oldest = 0;

  push(first: number, second: number): void {
    const firsts = this.#firsts;
    const seconds = this.#seconds;
    firsts[this.#oldest] = firsts[this.#oldest + TAPS] = first;
    seconds[this.#oldest] = seconds[this.#oldest + TAPS] = second;
    const oldest = (this.#oldest = (this.#oldest + 1) % TAPS);
    let firstSum = 0;
    let secondSum = 0;
    for (let i = 0; i < TAPS; i++) {
      firstSum += Math.imul(firsts[oldest + i] ?? 0, QMF[i] ?? 0);
      secondSum += Math.imul(seconds[oldest + i] ?? 0, QMF[TAPS - 1 - i] ?? 0);
    }
    this.first = firstSum;
    this.second = secondSum;
  }
}

export class G722Encoder {
  readonly #filter = new MirrorFilter();
  readonly #lower = new Band(LOWER);
  readonly #higher = new Band(HIGHER);

  /** Takes an even number of samples. */
  encode(samples: Int16Array, into: Uint8Array = new Uint8Array(samples.length >> 1)): Uint8Array {
    const filter = this.#filter;
    for (let i = 0; i < samples.length >> 1; i++) {
      filter.push(samples[2 * i] ?? 0, samples[2 * i + 1] ?? 0);
      const lower = this.#encodeLower((filter.second + filter.first) >> 14);
      into[i] = (this.#encodeHigher((filter.second - filter.first) >> 14) << LOWER_BITS) | lower;
    }
    return into;
  }

  #encodeLower(sample: number): number {
    const band = this.#lower;
    const error = saturate(sample - band.estimate);
    const magnitude = error < 0 ? ~error : error;
    let interval = 0;
    while (interval < LOWER_BOUNDS.length && magnitude >= ((LOWER_BOUNDS[interval] ?? 0) * band.scale) >> 12)
      interval++;
    const code = lowerCode(interval, error < 0);
    band.adapt(code >> 2);
    return code;
  }

  #encodeHigher(sample: number): number {
    const band = this.#higher;
    const error = saturate(sample - band.estimate);
    const isSmall = (error < 0 ? ~error : error) < (HIGHER_BOUND * band.scale) >> 12;
    const code = (error < 0 ? 0 : 2) | (isSmall ? 1 : 0);
    band.adapt(code);
    return code;
  }
}

export class G722Decoder {
  readonly #filter = new MirrorFilter();
  readonly #lower = new Band(LOWER);
  readonly #higher = new Band(HIGHER);

  decode(codes: Uint8Array, into: Int16Array = new Int16Array(2 * codes.length)): Int16Array {
    const filter = this.#filter;
    for (let i = 0; i < codes.length; i++) {
      const lowerBits = (codes[i] ?? 0) & LOWER_MASK;
      const higherBits = (codes[i] ?? 0) >> LOWER_BITS;
      const lower = reconstruct(this.#lower, LOWER_LEVELS[lowerBits] ?? 0);
      const higher = reconstruct(this.#higher, HIGHER.levels[higherBits] ?? 0);
      this.#lower.adapt(lowerBits >> 2);
      this.#higher.adapt(higherBits);
      filter.push(lower + higher, lower - higher);
      into[2 * i] = saturate(filter.second >> 11);
      into[2 * i + 1] = saturate(filter.first >> 11);
    }
    return into;
  }
}

function reconstruct(band: Band, level: number): number {
  return clamp(band.estimate + band.scaled(level), -16384, 16383);
}
