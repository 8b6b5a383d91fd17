/**
 * Runs `work` on an interval and on demand, never twice at once. Wake-ups that arrive during a run
 * become one more run, which is how batches grow under load. So does a result of `true`.
 */
export class Loop {
  private readonly timer: NodeJS.Timeout;
  private running: Promise<void> | undefined;
  private wanted = false;
  private stopped = false;

  constructor(
    everyMs: number,
    private readonly work: () => Promise<unknown>,
    private readonly onError: (error: unknown) => void,
  ) {
    this.timer = setInterval(() => this.wake(), everyMs);
  }

  wake(): void {
    if (this.stopped) return;
    this.wanted = true;
    this.running ??= this.drain();
  }

  /** Resolves when the run in progress has finished. */
  async stop(): Promise<void> {
    this.stopped = true;
    clearInterval(this.timer);
    await this.running;
  }

  private async drain(): Promise<void> {
    while (this.wanted && !this.stopped) {
      this.wanted = false;
      const more = await Promise.resolve().then(this.work).catch(this.onError);
      if (more === true) this.wanted = true;
    }
    this.running = undefined;
  }
}
