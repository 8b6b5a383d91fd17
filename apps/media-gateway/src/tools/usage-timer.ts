/** Counts the time for which a tool runs, and says when that reaches what is paid for. */
export class UsageTimer {
  private earlierMs = 0;
  private runningSince: number | undefined;
  private limitMs: number | undefined;
  private timer: NodeJS.Timeout | undefined;

  constructor(private readonly onSpent: () => void) {}

  get usedMs(): number {
    const currentMs = this.runningSince === undefined ? 0 : performance.now() - this.runningSince;
    return Math.round(this.earlierMs + currentMs);
  }

  run(running: boolean): void {
    this.earlierMs = this.usedMs;
    this.runningSince = running ? performance.now() : undefined;
    this.schedule();
  }

  limitTo(limitMs: number): void {
    this.limitMs = limitMs;
    this.schedule();
  }

  private schedule(): void {
    clearTimeout(this.timer);
    const { limitMs = Infinity } = this;
    if (this.runningSince !== undefined && limitMs !== Infinity)
      this.timer = setTimeout(this.onSpent, Math.max(0, limitMs - this.usedMs));
  }
}
