import type { CallEnd } from './call.js';

/** Makes a call end exactly once, and keeps it among the live calls until then. */
export class CallLifetime {
  private readonly end = Promise.withResolvers<CallEnd>();

  constructor(
    private readonly live: Set<CallLifetime>,
    /** Tells the peer that the call is over, when the user agent closes. */
    private readonly release: () => void,
  ) {}

  get ended(): Promise<CallEnd> {
    return this.end.promise;
  }

  get over(): boolean {
    return !this.live.has(this);
  }

  begin(): void {
    this.live.add(this);
  }

  /** The first end is the one that counts. */
  finish(end: CallEnd): void {
    if (this.live.delete(this)) this.end.resolve(end);
  }

  close(): void {
    this.finish({ reason: 'closed' });
    this.release();
  }
}
