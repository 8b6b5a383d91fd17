import type { Cause } from '../calls/cause.js';
import type { Conversation } from '../calls/conversation.js';
import type { Party } from '../calls/party.js';

/** A caller on its way to a destination. */
export interface Journey {
  readonly conversation: Conversation;
  /** Absent if it is another call, or the tenant's program, that waits. */
  readonly caller: Party | undefined;
  /** Once it is aborted, nothing more is dialled and the outcome means nothing. */
  readonly signal: AbortSignal;
  readonly onUnderWay?: () => void;
}

/** With neither a callee nor a failure, the call waits for the tenant's commands. */
export interface Outcome {
  readonly callee?: Party | undefined;
  readonly failure?: Cause | undefined;
}
