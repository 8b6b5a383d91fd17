const SLOTS = { packetsIn: 0, packetsOut: 1, packetsDropped: 2, ticks: 3, latenessMs: 4, firstBucket: 5 };
const LATENESS_BOUNDS_MS = [1, 2, 5, 10, 20, 50, 100];

/** Totals since the engine started. */
export interface MediaTotals {
  /** Every datagram that reached a leg's RTP port, but for RTCP. */
  readonly packetsIn: number;
  readonly packetsOut: number;
  /** Those of `packetsIn` that were malformed, forged, from a stranger, of an unknown type, repeated or late. */
  readonly packetsDropped: number;
  /** A histogram whose buckets are cumulative, as in Prometheus. */
  readonly tickLateness: {
    readonly count: number;
    readonly sumMs: number;
    readonly buckets: readonly { readonly upToMs: number; readonly count: number }[];
  };
}

/** One mixing thread's counts, in shared memory: it writes them, and the main thread reads without asking. */
export class Counters {
  readonly #values: Float64Array;

  constructor(
    readonly memory = new SharedArrayBuffer(
      (SLOTS.firstBucket + LATENESS_BOUNDS_MS.length) * Float64Array.BYTES_PER_ELEMENT,
    ),
  ) {
    this.#values = new Float64Array(memory);
  }

  static total(threads: readonly Counters[]): MediaTotals {
    const sum = (slot: number): number => threads.reduce((total, one) => total + (one.#values[slot] ?? 0), 0);
    // Read in the opposite order to the writes, so that no bucket is ahead of the next or of the count.
    const buckets = LATENESS_BOUNDS_MS.map((upToMs, i) => ({ upToMs, count: sum(SLOTS.firstBucket + i) }));
    return {
      packetsIn: sum(SLOTS.packetsIn),
      packetsOut: sum(SLOTS.packetsOut),
      packetsDropped: sum(SLOTS.packetsDropped),
      tickLateness: { count: sum(SLOTS.ticks), sumMs: sum(SLOTS.latenessMs), buckets },
    };
  }

  count(name: 'packetsIn' | 'packetsOut' | 'packetsDropped'): void {
    this.#add(SLOTS[name], 1);
  }

  countTick(latenessMs: number): void {
    this.#add(SLOTS.ticks, 1);
    this.#add(SLOTS.latenessMs, latenessMs);
    for (let i = LATENESS_BOUNDS_MS.length - 1; latenessMs <= (LATENESS_BOUNDS_MS[i] ?? -1); i--) {
      this.#add(SLOTS.firstBucket + i, 1);
    }
  }

  #add(slot: number, amount: number): void {
    this.#values[slot] = (this.#values[slot] ?? 0) + amount;
  }
}
