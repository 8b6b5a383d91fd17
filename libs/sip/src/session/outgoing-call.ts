import { Dialog } from '../dialog/dialog.js';
import type { SipResponse } from '../message/message.js';
import { codecsFor } from '../sdp/formats.js';
import { LocalDescription } from '../sdp/local-description.js';
import type { Flow } from '../transport/transport.js';
import { CallBase } from './call-base.js';
import { CallLifetime } from './call-lifetime.js';
import type { CallEnd, CallHandlers } from './call.js';
import { ConfirmedSession } from './confirmed-session.js';
import { DialogSender } from './dialog-sender.js';
import { Fork } from './fork.js';
import { guardHandlers } from './guarded-handlers.js';
import { Invitation, type Attempt, type InviteOptions } from './invitation.js';
import { redirectContacts } from './redirection.js';
import type { Stack } from './stack.js';

/** Bounds the state that a peer can make us hold by inventing To tags. */
const MAX_FORKS = 32;
/** RFC 3326 §3.1. */
const COMPLETED_ELSEWHERE = 'SIP;cause=200;text="Call completed elsewhere"';

export interface OutgoingCallHandlers extends CallHandlers {
  /** The first response of any kind, which shows that the peer is there. */
  onTrying?(): void;
  /** The first response from 180 to 189. */
  onRinging?(): void;
  /** At most once, straight after the `onMedia` for the answer. */
  onAnswered?(): void;
}

/** A call from us. Once the peer has responded it rings with no time limit of its own. */
export class OutgoingCall extends CallBase {
  readonly callId: string;
  protected readonly lifetime: CallLifetime;
  private readonly invitation: Invitation;
  private readonly description: LocalDescription;
  private readonly guarded: CallHandlers;
  /** By To tag. */
  private readonly forks = new Map<string, Fork>();
  private rang = false;

  constructor(
    private readonly stack: Stack,
    private readonly options: InviteOptions,
    private readonly handlers: OutgoingCallHandlers,
  ) {
    super();
    this.description = new LocalDescription(options.localRtp, options.srtp, codecsFor(options));
    this.invitation = new Invitation(stack, options);
    this.callId = this.invitation.callId;
    this.lifetime = new CallLifetime(stack.calls, () => {
      if (this.answered) this.answered.leave({ reason: 'closed' });
      else this.invitation.cancel();
    });
    this.guarded = guardHandlers(stack, this.lifetime, handlers);
    this.invitation.send(this.description.offer(), {
      onHeard: () => this.tell(() => handlers.onTrying?.()),
      onResponse: (response, source, attempt) => this.receive(response, source, attempt),
      onRetry: () => this.discardEarlyForks(),
      onFailure: (failure) => this.fail(failure),
    });
    this.lifetime.begin();
  }

  hangUp({ answeredElsewhere = false } = {}): void {
    if (this.answered) {
      this.answered.leave({ reason: 'hung_up', by: 'local' });
    } else {
      this.lifetime.finish({ reason: 'canceled', by: 'local' });
      this.invitation.cancel(answeredElsewhere ? COMPLETED_ELSEWHERE : undefined);
    }
  }

  private receive(response: SipResponse, source: Flow, attempt: Attempt): void {
    const { status } = response;
    const rejected = { reason: 'rejected', by: 'remote', status } as const;
    if (status >= 400) this.fail(rejected);
    else if (status >= 300) this.fail({ ...rejected, contacts: redirectContacts(response) });
    else if (status >= 200) this.receiveAnswer(response, source, attempt);
    else if (status > 100) this.receiveProgress(response, source, attempt);
  }

  private receiveProgress(response: SipResponse, source: Flow, attempt: Attempt): void {
    if (!this.rang && response.status >= 180 && response.status < 190) {
      this.rang = true;
      this.tell(() => this.handlers.onRinging?.());
    }
    if (!this.isOneForkTooMany(response))
      this.forkOf(response, source, attempt).receiveProgress(response, source);
  }

  /** RFC 3261 §13.2.2.4: every 2xx is acknowledged, and any that we do not want is then hung up. */
  private receiveAnswer(response: SipResponse, source: Flow, attempt: Attempt): void {
    if (this.answered && this.isOneForkTooMany(response)) return;
    const fork = this.forkOf(response, source, attempt);
    if (fork.repeatAck) {
      fork.repeatAck();
      return;
    }
    const media = fork.confirm(response, source, attempt);
    this.discardEarlyForks();

    const wanted = !this.answered && !this.lifetime.over;
    const session = new ConfirmedSession(this.stack, {
      sender: fork.sender,
      description: fork.description,
      introduction: response,
      handlers: this.guarded,
      onEnd: (end) => {
        if (wanted) this.lifetime.finish(end);
      },
    });
    this.answered ??= session;
    if (!wanted) {
      session.leave({ reason: 'hung_up', by: 'local' });
    } else if (!media) {
      session.leave({ reason: 'negotiation_failed' });
    } else {
      session.timer.follow(response, attempt.interval.minSecs);
      this.guarded.onMedia?.(media);
      this.tell(() => this.handlers.onAnswered?.());
    }
  }

  private isOneForkTooMany({ toTag }: SipResponse): boolean {
    return this.forks.size >= MAX_FORKS && !this.forks.has(toTag);
  }

  private forkOf(response: SipResponse, source: Flow, { invite }: Attempt): Fork {
    let fork = this.forks.get(response.toTag);
    if (!fork) {
      const { destination, credentials, pinned } = this.options;
      const dialog = Dialog.asCaller(invite, response, source, destination);
      if (pinned) dialog.pin();
      const sender = new DialogSender(this.stack, dialog, credentials);
      fork = new Fork(this.stack, sender, this.description.fork(), this.guarded, () => this.onEarlyBye());
      this.forks.set(response.toTag, fork);
    }
    return fork;
  }

  /** A callee may not send BYE before it answers (RFC 3261 §15). One that does has abandoned the call. */
  private onEarlyBye(): void {
    if (this.forks.size > 1) return;
    this.lifetime.finish({ reason: 'rejected', by: 'remote', status: 487 });
    this.invitation.cancel();
  }

  private discardEarlyForks(): void {
    for (const [tag, fork] of this.forks) {
      if (fork.repeatAck) continue;
      fork.discard();
      this.forks.delete(tag);
    }
  }

  private fail(end: CallEnd): void {
    this.discardEarlyForks();
    this.lifetime.finish(end);
  }

  private tell(handler: () => void): void {
    if (!this.lifetime.over) this.stack.guard(handler);
  }
}
