import type { SipResponse } from '../message/message.js';
import { ServerTransaction } from './server-transaction.js';

/** RFC 3261 §17.2.1, with the Accepted state of RFC 6026 §7.1. */
export class InviteServerTransaction extends ServerTransaction<'accepted' | 'completed' | 'confirmed'> {
  /** Set by the call that this INVITE started. Its tag goes in the CANCEL's response (RFC 3261 §9.2). */
  owner: { readonly localTag: string; onCancel(): void } | undefined;

  /** Quiets the caller's retransmissions, unless another response has done so. */
  sendTrying(): void {
    if (!this.lastResponse) this.respond(100);
  }

  receiveRepeat(): void {
    if (this.state === 'proceeding' || this.state === 'completed') this.repeatResponse();
  }

  /** False when the ACK is for a 2xx, and so belongs to the dialog. */
  absorbAck(): boolean {
    if (this.state === 'completed') this.linger('confirmed', this.context.timing.t4Ms); // Timer I
    return this.state !== 'accepted';
  }

  protected finish(response: SipResponse): void {
    const { t2Ms, timeoutMs } = this.context.timing;
    if (response.status < 300) {
      this.enter('accepted');
    } else {
      this.enter('completed');
      this.retransmit(response, (lastMs) => Math.min(2 * lastMs, t2Ms)); // Timer G
    }
    this.timers.after(timeoutMs, () => this.terminate()); // Timer L or H
  }
}
