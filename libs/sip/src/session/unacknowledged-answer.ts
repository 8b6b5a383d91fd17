import type { CancelTimer } from '../time/clock.js';
import type { ServerTransaction } from '../transaction/server-transaction.js';
import type { Stack } from './stack.js';

/** RFC 3261 §13.3.1.4: a 2xx to an INVITE is repeated until its ACK comes, on any transport. */
export class UnacknowledgedAnswer {
  readonly cseq: number;
  private cancelTimer: CancelTimer;

  constructor(
    private readonly stack: Stack,
    private readonly transaction: ServerTransaction,
    /** The 2xx held an offer, so the ACK must hold the answer. */
    readonly carriesOffer: boolean,
    private readonly onTimeout: () => void,
  ) {
    this.cseq = transaction.request.cseq.number;
    this.cancelTimer = this.wait(stack.timing.t1Ms, stack.timing.timeoutMs);
  }

  stop(): void {
    this.cancelTimer();
  }

  /** One timer at a time, since nearly every ACK comes before the first. */
  private wait(intervalMs: number, leftMs: number): CancelTimer {
    const { clock, timing } = this.stack;
    if (intervalMs >= leftMs) return clock.after(leftMs, this.onTimeout);
    return clock.after(intervalMs, () => {
      this.cancelTimer = this.wait(Math.min(2 * intervalMs, timing.t2Ms), leftMs - intervalMs);
      this.transaction.repeatResponse();
    });
  }
}
