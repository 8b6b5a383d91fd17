import type { ResponseContent } from '../message/compose.js';
import type { SipResponse } from '../message/message.js';
import { ServerTransaction } from './server-transaction.js';

/** RFC 3261 §17.2.1, with `SettledTransactions` for the Accepted state of RFC 6026 §7.1. */
export class InviteServerTransaction extends ServerTransaction<'completed' | 'confirmed'> {
  /** Set by the call that this INVITE started. Its tag goes in the CANCEL's response (RFC 3261 §9.2). */
  owner: { readonly localTag: string; onCancel(): void } | undefined;

  /** Quiets the caller's retransmissions, unless another response has done so. */
  sendTrying(): void {
    if (!this.lastResponse) this.respond(100);
  }

  receiveRepeat(): void {
    if (this.state === 'proceeding' || this.state === 'completed') this.repeatResponse();
  }

  receiveAck(): void {
    if (this.state === 'completed') this.linger('confirmed', this.context.timing.t4Ms); // Timer I
  }

  protected finish(response: SipResponse, content: ResponseContent | undefined): void {
    if (response.status < 300) {
      this.terminate({ status: response.status, content: { toTag: content?.toTag } });
      return;
    }
    const { t2Ms, timeoutMs } = this.context.timing;
    this.enter('completed');
    this.retransmit(response, (lastMs) => Math.min(2 * lastMs, t2Ms)); // Timer G
    this.timers.after(timeoutMs, () => this.terminate()); // Timer H
  }
}
