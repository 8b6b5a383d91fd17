import type { SipMessage, SipRequest, SipResponse } from '../message/message.js';
import type { Flow } from '../transport/transport.js';
import {
  Transaction,
  type ClientTransactionUser,
  type TransactionContext,
  type TransactionFailure,
} from './transaction.js';

/** RFC 3261 §17.1.2. */
export class NonInviteClientTransaction extends Transaction<'trying' | 'proceeding' | 'completed'> {
  constructor(
    private readonly request: SipRequest,
    context: TransactionContext,
    private readonly user: ClientTransactionUser,
  ) {
    super('trying', context);
  }

  start(): void {
    const { t2Ms, timeoutMs } = this.context.timing;
    const backOff = (lastMs: number): number => (this.state === 'trying' ? Math.min(2 * lastMs, t2Ms) : t2Ms);
    this.retransmit(this.request, backOff); // Timer E
    this.timers.after(timeoutMs, () => this.fail({ reason: 'timeout' })); // Timer F
    this.send(this.request);
  }

  receive(response: SipResponse, source: Flow): void {
    if (!this.pending) return;
    // Timers E and F run on through Proceeding.
    if (response.status < 200) this.state = 'proceeding';
    else this.linger('completed', this.context.timing.t4Ms); // Timer K
    this.user.onResponse?.(response, source);
  }

  protected override send(message: SipMessage): void {
    this.context.link(message, (error) => this.fail({ reason: 'transport_error', error }));
  }

  private get pending(): boolean {
    return this.state === 'trying' || this.state === 'proceeding';
  }

  fail(failure: TransactionFailure): void {
    if (!this.pending) return;
    this.terminate();
    this.user.onFailure?.(failure);
  }
}
