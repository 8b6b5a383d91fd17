import type { ResponseContent } from '../message/compose.js';
import type { SipResponse } from '../message/message.js';
import { ServerTransaction } from './server-transaction.js';

/** RFC 3261 §17.2.2. Its Trying state is Proceeding with no response yet, and Completed is `SettledTransactions`. */
export class NonInviteServerTransaction extends ServerTransaction<never> {
  receiveRepeat(): void {
    this.repeatResponse();
  }

  protected finish({ status }: SipResponse, content: ResponseContent | undefined): void {
    this.terminate(this.context.reliable ? undefined : { status, content });
  }
}
