import { createCompanion } from '../message/compose.js';
import type { SipMessage, SipRequest, SipResponse } from '../message/message.js';
import type { Flow } from '../transport/transport.js';
import {
  Transaction,
  type ClientTransactionUser,
  type TransactionContext,
  type TransactionFailure,
} from './transaction.js';

/** RFC 3261 §17.1.1, with the Accepted state of RFC 6026 §7.2. */
export class InviteClientTransaction extends Transaction<
  'calling' | 'proceeding' | 'accepted' | 'completed'
> {
  private sendCancel: (() => void) | undefined;

  constructor(
    private readonly request: SipRequest,
    context: TransactionContext,
    private readonly user: ClientTransactionUser,
  ) {
    super('calling', context);
  }

  start(): void {
    this.retransmit(this.request, (lastMs) => 2 * lastMs); // Timer A
    this.failAtTimeout(); // Timer B
    this.send(this.request);
  }

  /** RFC 3261 §9.1: `sendCancel` runs once there is a provisional response, and not after a final one. */
  cancel(sendCancel: () => void): void {
    if (this.sendCancel) return;
    this.sendCancel = sendCancel;
    if (this.state === 'proceeding') this.cancelNow();
  }

  receive(response: SipResponse, source: Flow): void {
    const { status } = response;
    if (this.state === 'completed') {
      if (status >= 300) this.acknowledge(response);
    } else if (this.state === 'accepted') {
      if (status >= 200 && status < 300) this.user.onResponse?.(response, source);
    } else if (this.state !== 'terminated') {
      if (status < 200) this.proceed();
      else if (status < 300) this.accept();
      else this.complete(response);
      this.user.onResponse?.(response, source);
    }
  }

  protected override send(message: SipMessage): void {
    this.context.link(message, (error) => this.fail({ reason: 'transport_error', error }));
  }

  private proceed(): void {
    if (this.state !== 'calling') return;
    this.enter('proceeding');
    if (this.sendCancel) this.cancelNow();
  }

  private accept(): void {
    this.enter('accepted');
    this.timers.after(this.context.timing.timeoutMs, () => this.terminate()); // Timer M
  }

  private complete(response: SipResponse): void {
    this.acknowledge(response);
    this.linger('completed', this.context.timing.timeoutMs); // Timer D
  }

  private acknowledge(response: SipResponse): void {
    this.send(createCompanion('ACK', this.request, response.required('To')));
  }

  private cancelNow(): void {
    this.failAtTimeout();
    this.sendCancel?.();
  }

  private failAtTimeout(): void {
    this.timers.after(this.context.timing.timeoutMs, () => this.fail({ reason: 'timeout' }));
  }

  fail(failure: TransactionFailure): void {
    if (this.state !== 'calling' && this.state !== 'proceeding') return;
    this.terminate();
    this.user.onFailure?.(failure);
  }
}
