import { Call, type CallOptions } from './call.js';
import { Emitter } from './emitter.js';
import { TollwireError } from './error.js';
import type { Ring } from './messages.js';

export interface IncomingCallEvents {
  /** It has stopped ringing, and not by this page's doing. */
  canceled: { readonly reason: string };
}

interface Ringer {
  readonly url: string;
  decline(): void;
  onCancel(listener: (reason: string) => void): void;
}

/** A call that is ringing here, and in every other tab with this identity. */
export class IncomingCall extends Emitter<IncomingCallEvents> {
  readonly callId: string;
  readonly from: string;
  readonly callerName: string | null;
  isRinging = true;
  readonly #token: string;

  constructor(
    ring: Ring,
    private readonly ringer: Ringer,
  ) {
    super();
    this.callId = ring.call_id;
    this.from = ring.from;
    this.callerName = ring.caller_name;
    this.#token = ring.token;
    ringer.onCancel((reason) => {
      if (this.#settle()) this.emit('canceled', { reason });
    });
  }

  /** If another tab is quicker, the call ends with `already_joined`. */
  accept(options: CallOptions = {}): Call {
    if (!this.#settle()) throw new TollwireError('call_not_active', 'The call is no longer ringing.');
    return new Call({ url: this.ringer.url, token: this.#token }, options);
  }

  /** For every tab. */
  decline(): void {
    if (this.#settle()) this.ringer.decline();
  }

  #settle(): boolean {
    const wasRinging = this.isRinging;
    this.isRinging = false;
    return wasRinging;
  }
}
