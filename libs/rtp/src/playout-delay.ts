const MIN_DELAY_MS = 40;
const MAX_DELAY_MS = 200;
/** What the slowest packet is left to spare. */
const MARGIN_MS = 20;
const REVIEW_MS = 1000;
const REVIEWS_REMEMBERED = 8;

/**
 * Learns how long a jitter buffer should hold a packet that came quickly, from how unevenly packets come.
 * Durations are in units of the RTP clock.
 */
export class PlayoutDelay {
  static readonly minimumMs = MIN_DELAY_MS;

  readonly #minimum: number;
  #target: number;
  readonly #unitsPerMs: number;
  /** The difference between the longest wait and the shortest, in each of the latest reviews. */
  readonly #spreads: number[] = [];
  #sinceReview = 0;
  #shortestWait = Infinity;
  #longestWait = -Infinity;

  constructor(clockRateHz: number) {
    this.#unitsPerMs = clockRateHz / 1000;
    this.#target = this.#minimum = MIN_DELAY_MS * this.#unitsPerMs;
  }

  get target(): number {
    return this.#target;
  }

  /** `wait` is how long before its time a packet came: negative if it was late. */
  observe(wait: number): void {
    this.#shortestWait = Math.min(this.#shortestWait, wait);
    this.#longestWait = Math.max(this.#longestWait, wait);
  }

  /** The buffer has moved its playhead, so waits from before cannot be compared with those to come. */
  restart(): void {
    this.#sinceReview = 0;
    this.#shortestWait = Infinity;
    this.#longestWait = -Infinity;
  }

  /** Returns how much delay to add now, or to shed if it is negative. */
  review(elapsed: number): number {
    this.#sinceReview += elapsed;
    if (this.#sinceReview < REVIEW_MS * this.#unitsPerMs) return 0;
    const [shortest, longest] = [this.#shortestWait, this.#longestWait];
    this.restart();
    if (shortest > longest) return 0;

    if (this.#spreads.push(longest - shortest) > REVIEWS_REMEMBERED) this.#spreads.shift();
    // The worst second is left out: one stall is no reason to delay the rest of the call.
    const spread = this.#spreads.toSorted((a, b) => b - a)[1] ?? 0;
    const margin = MARGIN_MS * this.#unitsPerMs;
    this.#target = Math.min(Math.max(spread + margin, this.#minimum), MAX_DELAY_MS * this.#unitsPerMs);

    if (shortest < 0) return Math.max(0, this.#target - longest);
    const excess = Math.min(longest - this.#target, shortest - margin);
    return excess >= this.#minimum ? -excess : 0;
  }
}
