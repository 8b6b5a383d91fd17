import type { Cause } from './cause.js';

/** Someone in a conversation: a party, a stream, or a bridge to another call. */
export interface Member {
  readonly answered: boolean;
  readonly ended: boolean;
  /** Whether the tenant has put it on hold. */
  readonly held: boolean;
  join(joined: boolean): void;
  /** Passes on a key that someone else has pressed. */
  relayDigit(digit: string): void;
  end(cause: Cause): void;
}
