import type { SipRequest, SipResponse } from '../message/message.js';
import type { Clock } from '../time/clock.js';
import type { Link } from '../transport/transport-layer.js';
import type { TransactionLayer } from './transaction-layer.js';

/** Requests outside any dialog, as promises. */
export class Exchanges {
  private readonly pending = new Set<(outcome: Error) => void>();
  private closed = false;

  constructor(
    private readonly transactions: TransactionLayer,
    private readonly clock: Clock,
  ) {}

  /** The final response, or why none came. It never rejects. */
  send(request: SipRequest, link: Link, timeoutMs: number): Promise<SipResponse | Error> {
    if (this.closed) return Promise.resolve(new Error('The user agent closed'));
    return new Promise((resolve) => {
      const settle = (outcome: SipResponse | Error): void => {
        this.pending.delete(settle);
        cancelTimer();
        // Nothing comes of a repeated response, so there is no need to wait and absorb one.
        abandon();
        resolve(outcome);
      };
      const giveUp = (): void => settle(new Error('No response'));
      const cancelTimer = this.clock.after(timeoutMs, giveUp);
      const abandon = this.transactions.request(request, link, {
        onResponse: (response) => response.status >= 200 && settle(response),
        onFailure: (failure) => (failure.reason === 'timeout' ? giveUp() : settle(failure.error)),
      });
      this.pending.add(settle);
    });
  }

  close(): void {
    this.closed = true;
    for (const settle of this.pending) settle(new Error('The user agent closed'));
  }
}
