export type CancelTimer = () => void;

/** The stack's only source of time. */
export interface Clock {
  after(delayMs: number, action: () => void): CancelTimer;
}

export const systemClock: Clock = {
  after(delayMs, action) {
    const timer = setTimeout(action, delayMs);
    return () => clearTimeout(timer);
  },
};

/** Timers that end together, such as those of one state or of one user agent. */
export class TimerGroup implements Clock {
  private readonly running = new Set<CancelTimer>();

  constructor(private readonly clock: Clock) {}

  get size(): number {
    return this.running.size;
  }

  after(delayMs: number, action: () => void): CancelTimer {
    const cancel = this.clock.after(delayMs, () => {
      this.running.delete(cancel);
      action();
    });
    this.running.add(cancel);
    return () => {
      this.running.delete(cancel);
      cancel();
    };
  }

  /** Runs `action` after `firstMs`, then at the intervals that `nextMs` gives, until the group is cleared. */
  repeat(firstMs: number, nextMs: (lastMs: number) => number, action: () => void): void {
    this.after(firstMs, () => {
      this.repeat(nextMs(firstMs), nextMs, action);
      action();
    });
  }

  clear(): void {
    for (const cancel of this.running) cancel();
    this.running.clear();
  }
}
