/** A request to send. It calls `done` once, with whether it succeeded. */
export type Turn = (done: (succeeded: boolean) => void) => void;

/** Bounds what an application can queue for a peer that has stopped answering. */
const MAX_WAITING = 256;

interface Entry {
  readonly turn: Turn;
  readonly resolve: (succeeded: boolean) => void;
}

/**
 * Sends a dialog's requests one at a time. Otherwise a lost request would be overtaken by the next, and its
 * repeat refused as out of order (RFC 3261 §12.2.2).
 */
export class Turns {
  private readonly waiting: Entry[] = [];
  private running: Entry | undefined;

  constructor(private readonly mayStart: () => boolean) {}

  take(turn: Turn): Promise<boolean> {
    if (this.waiting.length >= MAX_WAITING) return Promise.resolve(false);
    const { promise, resolve } = Promise.withResolvers<boolean>();
    this.waiting.push({ turn, resolve });
    this.proceed();
    return promise;
  }

  /** To be called when `mayStart` has become true. */
  proceed(): void {
    if (this.running || !this.mayStart()) return;
    const entry = (this.running = this.waiting.shift());
    entry?.turn((succeeded) => {
      entry.resolve(succeeded);
      this.running = undefined;
      this.proceed();
    });
  }

  /** Fails whatever is running or waiting. */
  close(): void {
    this.running?.resolve(false);
    for (const { resolve } of this.waiting.splice(0)) resolve(false);
  }
}
