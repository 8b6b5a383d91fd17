import type { SipMessage, SipResponse } from '../message/message.js';
import { TimerGroup, type Clock } from '../time/clock.js';
import type { Timing } from '../time/timing.js';
import type { Send } from '../transport/transport-layer.js';
import type { Flow } from '../transport/transport.js';
import type { Settlement } from './settled-transactions.js';

/** All that a transaction knows of the world. */
export interface TransactionContext {
  readonly clock: Clock;
  readonly timing: Timing;
  readonly reliable: boolean;
  readonly link: Send;
  /** With a settlement, repeats of the request are still to be absorbed. */
  readonly onTerminated: (settlement?: Settlement) => void;
}

export type TransactionFailure =
  { readonly reason: 'timeout' } | { readonly reason: 'transport_error'; readonly error: Error };

export interface ClientTransactionUser {
  onResponse?(response: SipResponse, source: Flow): void;
  /** No final response came, and none will be reported. */
  onFailure?(failure: TransactionFailure): void;
}

/** What the four machines of RFC 3261 §17 share: a state, and timers that last as long as that state. */
export abstract class Transaction<State extends string> {
  /** Most server transactions never need one. */
  private running: TimerGroup | undefined;

  constructor(
    protected state: State | 'terminated',
    protected readonly context: TransactionContext,
  ) {}

  protected get timers(): TimerGroup {
    return (this.running ??= new TimerGroup(this.context.clock));
  }

  terminate(settlement?: Settlement): void {
    if (this.state === 'terminated') return;
    this.enter('terminated');
    this.context.onTerminated(settlement);
  }

  protected enter(state: State | 'terminated'): void {
    this.running?.clear();
    this.state = state;
  }

  /** Stays to absorb retransmissions, which a reliable transport does not have. */
  protected linger(state: State, durationMs: number): void {
    this.enter(state);
    if (this.context.reliable) this.terminate();
    else this.timers.after(durationMs, () => this.terminate());
  }

  protected retransmit(message: SipMessage, nextMs: (lastMs: number) => number): void {
    if (!this.context.reliable)
      this.timers.repeat(this.context.timing.t1Ms, nextMs, () => this.send(message));
  }

  /** RFC 6026: a server transaction outlives a transport error, so by default it is ignored. */
  protected send(message: SipMessage): void {
    this.context.link(message);
  }
}
