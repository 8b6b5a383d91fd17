import { isDeepStrictEqual } from 'node:util';
import { Dialog } from '../dialog/dialog.js';
import type { SipResponse } from '../message/message.js';
import type { NegotiatedMedia } from '../sdp/audio.js';
import { LocalDescription } from '../sdp/local-description.js';
import type { Endpoint } from '../transport/transport.js';
import { CallLifetime } from './call-lifetime.js';
import type { Call, CallEnd, MediaHandler } from './call.js';
import { readAnswer } from './inspection.js';
import { Invitation, type Attempt, type InviteOptions } from './invitation.js';
import { InviteSession } from './invite-session.js';
import type { Stack } from './stack.js';

/** Bounds the state that a peer can make us hold by inventing To tags. */
const MAX_FORKS = 32;

export interface OutgoingCallHandlers extends MediaHandler {
  /** The first response from 180 to 189. */
  onRinging?(): void;
  /** At most once, straight after the `onMedia` for the answer. */
  onAnswered?(): void;
}

/** One of the callees that a proxy may have tried for our INVITE. */
interface Fork {
  readonly session: InviteSession;
  earlyMedia?: NegotiatedMedia;
  repeatAck?: () => void;
}

/** A call from us. Once the peer has responded it rings with no time limit of its own. */
export class OutgoingCall implements Call {
  private readonly invitation: Invitation;
  private readonly description: LocalDescription;
  private readonly lifetime: CallLifetime;
  /** By To tag. */
  private readonly forks = new Map<string, Fork>();
  private answered: InviteSession | undefined;
  private rang = false;

  constructor(
    private readonly stack: Stack,
    private readonly options: InviteOptions,
    private readonly handlers: OutgoingCallHandlers,
  ) {
    this.description = new LocalDescription(options.localRtp);
    this.invitation = new Invitation(stack, options);
    this.lifetime = new CallLifetime(stack.calls, () => {
      if (this.answered) this.answered.leave({ reason: 'closed' });
      else this.invitation.cancel();
    });
    this.invitation.send(this.description.offer(), {
      onResponse: (response, source, attempt) => this.receive(response, source, attempt),
      onChallenged: () => this.discardEarlyForks(),
      onFailure: (failure) => this.fail(failure),
    });
    this.lifetime.begin();
  }

  get callId(): string {
    return this.invitation.callId;
  }

  get ended(): Promise<CallEnd> {
    return this.lifetime.ended;
  }

  hangUp(): void {
    if (this.answered) {
      this.answered.leave({ reason: 'hung_up', by: 'local' });
    } else {
      this.lifetime.finish({ reason: 'canceled', by: 'local' });
      this.invitation.cancel();
    }
  }

  private receive(response: SipResponse, source: Endpoint, attempt: Attempt): void {
    const { status } = response;
    if (status >= 300) this.fail({ reason: 'rejected', by: 'remote', status });
    else if (status >= 200) this.receiveAnswer(response, source, attempt);
    else if (status > 100) this.receiveProgress(response, source, attempt);
  }

  private receiveProgress(response: SipResponse, source: Endpoint, attempt: Attempt): void {
    if (!this.rang && response.status >= 180 && response.status < 190) {
      this.rang = true;
      this.tell(() => this.handlers.onRinging?.());
    }
    if (this.forks.size >= MAX_FORKS) return;
    const fork = this.forkOf(response, source, attempt);
    const media = readAnswer(response, this.stack.ipVersion);
    if (typeof media === 'string' || isDeepStrictEqual(media, fork.earlyMedia)) return;
    fork.earlyMedia = media;
    this.tell(() => this.handlers.onMedia?.(media));
  }

  /** RFC 3261 §13.2.2.4: every 2xx is acknowledged, and any that we do not want is then hung up. */
  private receiveAnswer(response: SipResponse, source: Endpoint, attempt: Attempt): void {
    if (this.answered && this.forks.size >= MAX_FORKS && !this.forks.has(response.toTag)) return;
    const fork = this.forkOf(response, source, attempt);
    if (fork.repeatAck) {
      fork.repeatAck();
      return;
    }
    const { session } = fork;
    session.dialog.followResponse(response, source);
    fork.repeatAck = session.sender.acknowledge(attempt.invite.cseq.number, attempt.authorization);
    this.discardEarlyForks();

    const wanted = !this.answered && !this.lifetime.over;
    this.answered ??= session;
    const onMedia = (media: NegotiatedMedia): void => this.tell(() => this.handlers.onMedia?.(media));
    const onEnd = (end: CallEnd): void => {
      if (wanted) this.lifetime.finish(end);
    };
    session.confirm({ description: this.description, credentials: this.options.credentials, onMedia, onEnd });

    const answer = readAnswer(response, this.stack.ipVersion);
    // Some carriers do not repeat in the 200 the answer that they gave with early media.
    const media = answer === 'absent' ? fork.earlyMedia : answer;
    if (!wanted) {
      session.leave({ reason: 'hung_up', by: 'local' });
    } else if (typeof media !== 'object') {
      session.leave({ reason: 'negotiation_failed' });
    } else {
      onMedia(media);
      this.tell(() => this.handlers.onAnswered?.());
    }
  }

  private forkOf(response: SipResponse, source: Endpoint, { invite }: Attempt): Fork {
    let fork = this.forks.get(response.toTag);
    if (!fork) {
      const dialog = Dialog.asCaller(invite, response, source);
      // A callee may not send BYE before it answers (RFC 3261 §15). One that does has abandoned the call.
      const onEarlyBye = (): void => {
        if (this.forks.size > 1) return;
        this.lifetime.finish({ reason: 'rejected', by: 'remote', status: 487 });
        this.invitation.cancel();
      };
      fork = { session: new InviteSession(this.stack, dialog, 'caller', onEarlyBye) };
      this.forks.set(response.toTag, fork);
    }
    return fork;
  }

  private discardEarlyForks(): void {
    for (const [tag, fork] of this.forks) {
      if (fork.repeatAck) continue;
      fork.session.discard();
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
