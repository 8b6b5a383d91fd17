import { ServerTransaction } from './server-transaction.js';

/** RFC 3261 §17.2.2. Its Trying state is Proceeding with no response yet. */
export class NonInviteServerTransaction extends ServerTransaction<'completed'> {
  receiveRepeat(): void {
    this.repeatResponse();
  }

  protected finish(): void {
    this.linger('completed', this.context.timing.timeoutMs); // Timer J
  }
}
