/** The periods of voices from 200 Hz down to 66. A higher one has a multiple of its period in this range. */
const MIN_PERIOD_MS = 5;
const MAX_PERIOD_MS = 15;
const COMPARED_MS = 20;
/** A period that is repeated for longer than this buzzes, so it fades out. */
const STEADY_MS = 10;
const SILENT_AT_MS = 60;
const RETURN_MS = 4;

/** Fills a gap in speech by repeating its last pitch period, after ITU-T G.711 Appendix I, but with no delay. */
export class Concealer {
  readonly #samplesPerMs: number;
  readonly #history: Int16Array;
  #period: Int16Array | undefined;
  /** How many samples of this gap have been made up. Before any audio has come there is nothing to repeat. */
  #madeUp = Infinity;

  constructor(rateHz: number) {
    this.#samplesPerMs = rateHz / 1000;
    this.#history = new Int16Array((COMPARED_MS + MAX_PERIOD_MS) * this.#samplesPerMs);
  }

  /** Takes the audio that did come. After a gap, it blends the start of it with what was made up. */
  follow(samples: Int16Array): void {
    if (this.#madeUp > 0 && this.#isAudible) {
      const length = Math.min(samples.length, RETURN_MS * this.#samplesPerMs);
      for (let i = 0; i < length; i++)
        samples[i] = blend(this.#next(), samples[i] ?? 0, (i + 1) / (length + 1));
    }
    this.#madeUp = 0;
    this.#period = undefined;
    this.#remember(samples);
  }

  /** Returns whether any of it can be heard. */
  conceal(into: Int16Array): boolean {
    const isAudible = this.#isAudible;
    if (isAudible) for (let i = 0; i < into.length; i++) into[i] = this.#next();
    else into.fill(0);
    this.#remember(into);
    return isAudible;
  }

  get #isAudible(): boolean {
    return this.#madeUp < SILENT_AT_MS * this.#samplesPerMs;
  }

  #next(): number {
    const period = (this.#period ??= this.#lastPeriod());
    const left = (SILENT_AT_MS - this.#madeUp / this.#samplesPerMs) / (SILENT_AT_MS - STEADY_MS);
    return (period[this.#madeUp++ % period.length] ?? 0) * Math.max(0, Math.min(1, left));
  }

  /** Its end is blended into what came before its start, so that it loops without a click. */
  #lastPeriod(): Int16Array {
    const history = this.#history;
    const length = this.#pitch();
    const period = history.slice(-length);
    const seam = length >> 2;
    for (let i = 1; i <= seam; i++) {
      period[length - i] = blend(
        history[history.length - length - i] ?? 0,
        period[length - i] ?? 0,
        i / (seam + 1),
      );
    }
    return period;
  }

  /** The lag at which the latest audio is most like itself. */
  #pitch(): number {
    const history = this.#history;
    const longest = MAX_PERIOD_MS * this.#samplesPerMs;
    let best = longest;
    let bestLikeness = 0;
    for (let lag = MIN_PERIOD_MS * this.#samplesPerMs; lag <= longest; lag++) {
      let product = 0;
      let energy = 1;
      for (let i = longest; i < history.length; i++) {
        const earlier = history[i - lag] ?? 0;
        product += (history[i] ?? 0) * earlier;
        energy += earlier * earlier;
      }
      const likeness = product / Math.sqrt(energy);
      if (likeness > bestLikeness) [best, bestLikeness] = [lag, likeness];
    }
    return best;
  }

  #remember(samples: Int16Array): void {
    const history = this.#history;
    if (samples.length >= history.length) history.set(samples.subarray(-history.length));
    else history.copyWithin(0, samples.length).set(samples, history.length - samples.length);
  }
}

function blend(from: number, to: number, progress: number): number {
  return Math.round(from + (to - from) * progress);
}
