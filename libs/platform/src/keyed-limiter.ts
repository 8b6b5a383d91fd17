/**
 * Lets a few tasks run at once for each key, and has the rest wait their turn in memory. Tasks that
 * would queue on one row's lock anyway then wait here, and not on the connections that everyone shares.
 */
export class KeyedLimiter {
  private readonly lanes = new Map<string, { running: number; waiting: (() => void)[] }>();

  constructor(private readonly perKey: number) {}

  async run<Result>(key: string, task: () => Promise<Result>): Promise<Result> {
    const lane = this.lanes.get(key) ?? { running: 0, waiting: [] };
    this.lanes.set(key, lane);
    if (lane.running < this.perKey) lane.running++;
    else await new Promise<void>((resolve) => lane.waiting.push(resolve));

    try {
      return await task();
    } finally {
      const next = lane.waiting.shift();
      if (next) next();
      else if (--lane.running === 0) this.lanes.delete(key);
    }
  }
}
