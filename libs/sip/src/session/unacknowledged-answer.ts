import { TimerGroup } from '../time/clock.js';
import type { ServerTransaction } from '../transaction/server-transaction.js';
import type { Stack } from './stack.js';

/** RFC 3261 §13.3.1.4: a 2xx to an INVITE is repeated until its ACK comes, on any transport. */
export class UnacknowledgedAnswer {
  readonly cseq: number;
  private readonly timers: TimerGroup;

  constructor(
    { clock, timing }: Stack,
    transaction: ServerTransaction,
    /** The 2xx held an offer, so the ACK must hold the answer. */
    readonly carriesOffer: boolean,
    onTimeout: () => void,
  ) {
    this.cseq = transaction.request.cseq.number;
    this.timers = new TimerGroup(clock);
    const backOff = (lastMs: number): number => Math.min(2 * lastMs, timing.t2Ms);
    this.timers.repeat(timing.t1Ms, backOff, () => transaction.repeatResponse());
    this.timers.after(timing.timeoutMs, onTimeout);
  }

  stop(): void {
    this.timers.clear();
  }
}
