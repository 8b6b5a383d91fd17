import { FRAME_MS } from './frame.js';

/** After a longer stall the missed ticks are given up: sent in one burst, no jitter buffer would take them. */
const MAX_CATCH_UP_MS = 200;

/**
 * Calls `onTick` every 20 ms. Each tick is due a whole number of frames after the start, on a monotonic
 * clock, so a late one does not delay the rest.
 */
export class Ticker {
  readonly #onTick: (latenessMs: number, missedTicks: number) => void;
  readonly #nowMs: () => number;
  #timer: NodeJS.Timeout | undefined;
  #dueAtMs = 0;

  constructor(
    onTick: (latenessMs: number, missedTicks: number) => void,
    nowMs: () => number = () => performance.now(),
  ) {
    this.#onTick = onTick;
    this.#nowMs = nowMs;
  }

  /** The first tick comes one frame from now. Does nothing if the ticker is running. */
  start(): void {
    if (this.#timer) return;
    this.#dueAtMs = this.#nowMs() + FRAME_MS;
    this.#schedule();
  }

  /** May be called from `onTick`. */
  stop(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
  }

  // One tick to a timer, even when behind: sockets are read between the ticks that catch up.
  #schedule(): void {
    this.#timer = setTimeout(() => this.#fire(), Math.max(0, Math.ceil(this.#dueAtMs - this.#nowMs())));
  }

  #fire(): void {
    const latenessMs = this.#nowMs() - this.#dueAtMs;
    const missedTicks = latenessMs > MAX_CATCH_UP_MS ? Math.floor(latenessMs / FRAME_MS) : 0;
    this.#dueAtMs += (missedTicks + 1) * FRAME_MS;
    this.#schedule();
    // Timers count whole milliseconds, and can fire a fraction of one early.
    this.#onTick(Math.max(0, latenessMs), missedTicks);
  }
}
