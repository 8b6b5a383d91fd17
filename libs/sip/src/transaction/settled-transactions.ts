import type { ResponseContent } from '../message/compose.js';
import type { Clock } from '../time/clock.js';
import type { Timing } from '../time/timing.js';
import type { Flow } from '../transport/transport.js';

/** Enough to write a final response again, given a repeat of its request. */
export interface Settlement {
  readonly status: number;
  readonly content: ResponseContent | undefined;
}

interface Settled extends Settlement {
  readonly source: Flow;
}

type Batch = { readonly key: string; readonly identity: string | undefined }[];

/**
 * The server transactions that only wait out repeats of their request: Timer J of RFC 3261 and Timer L of RFC 6026.
 * There are two for each call of the last half minute, so they keep none of its messages and share their timers.
 */
export class SettledTransactions {
  private readonly entries = new Map<string, Settled>();
  /** Those that settled within the current T1. */
  private batch: Batch | undefined;

  constructor(
    private readonly clock: Clock,
    private readonly timing: Timing,
    private readonly onExpired: (identity: string) => void,
  ) {}

  get size(): number {
    return this.entries.size;
  }

  get(key: string): Settled | undefined {
    return this.entries.get(key);
  }

  /** Keeps it for between 64 and 65 × T1, then reports its `identity`, if it has one. */
  add(key: string, settled: Settled, identity: string | undefined): void {
    this.entries.set(key, settled);
    (this.batch ??= this.openBatch()).push({ key, identity });
  }

  clear(): void {
    this.entries.clear();
  }

  private openBatch(): Batch {
    const batch: Batch = [];
    this.clock.after(this.timing.t1Ms, () => (this.batch = undefined));
    this.clock.after(this.timing.t1Ms + this.timing.timeoutMs, () => {
      for (const { key, identity } of batch) {
        this.entries.delete(key);
        if (identity !== undefined) this.onExpired(identity);
      }
    });
    return batch;
  }
}
