import type { HeaderLine } from '../message/headers.js';
import type { SipRequest } from '../message/message.js';
import type { Clock } from '../time/clock.js';
import type { Timing } from '../time/timing.js';
import type { ServerTransaction } from '../transaction/server-transaction.js';
import type { TransactionLayer } from '../transaction/transaction-layer.js';
import type { TransportLayer } from '../transport/transport-layer.js';
import type { Endpoint } from '../transport/transport.js';
import type { CallLifetime } from './call-lifetime.js';

interface DialogUser {
  receive(transaction: ServerTransaction): void;
  receiveAck(ack: SipRequest): void;
}

/** What the calls of one user agent share. */
export interface Stack {
  readonly transport: TransportLayer;
  readonly transactions: TransactionLayer;
  readonly clock: Clock;
  readonly timing: Timing;
  readonly advertised: Endpoint;
  /** Contact and Allow, for each message that starts or refreshes a dialog. */
  readonly dialogHeaders: readonly HeaderLine[];
  /** By dialog id. */
  readonly sessions: Map<string, DialogUser>;
  readonly calls: Set<CallLifetime>;
  /** Runs the application's code, and reports what it throws. */
  readonly guard: (action: () => void) => void;
}
