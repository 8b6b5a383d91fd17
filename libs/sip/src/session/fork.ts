import { isDeepStrictEqual } from 'node:util';
import type { SipResponse } from '../message/message.js';
import type { NegotiatedMedia } from '../sdp/audio.js';
import type { LocalDescription } from '../sdp/local-description.js';
import type { Flow } from '../transport/transport.js';
import type { CallHandlers } from './call.js';
import type { DialogSender } from './dialog-sender.js';
import { EarlySession } from './early-session.js';
import { namesOption } from './inspection.js';
import type { Attempt } from './invitation.js';
import { takeAnswer } from './offer-answer.js';
import type { Stack } from './stack.js';

/** One of the callees that a proxy may have tried for our INVITE, until it answers. */
export class Fork {
  /** Set once it has sent a 2xx. */
  repeatAck: (() => void) | undefined;
  private readonly early: EarlySession;
  private rseq: number | undefined;
  private answeredReliably = false;

  constructor(
    stack: Stack,
    readonly sender: DialogSender,
    readonly description: LocalDescription,
    private readonly handlers: CallHandlers,
    onBye: () => void,
  ) {
    this.early = new EarlySession(stack, sender.dialog, {
      handlers: () => handlers,
      settledDescription: () => (this.answeredReliably ? description : undefined),
      onBye,
    });
  }

  receiveProgress(response: SipResponse, source: Flow): void {
    const rseq = reliableSequence(response);
    if (rseq !== undefined) {
      // RFC 3262 §4: a repeat, or one that has overtaken another, is ignored.
      if (this.rseq !== undefined && rseq !== this.rseq + 1) return;
      this.rseq = rseq;
      // An earlier response that was not reliable need not have held the route.
      this.sender.dialog.followResponse(response, source);
      this.sender.request('PRACK', { headers: [['RAck', `${rseq} ${response.cseq.number} INVITE`]] });
    }
    const before = this.description.media;
    const media = this.mediaAfter(response);
    if (!media) return;
    this.answeredReliably ||= rseq !== undefined;
    if (!isDeepStrictEqual(media, before)) this.handlers.onMedia?.(media);
  }

  /** Acknowledges its first 2xx. Undefined when that leaves us with no usable answer. */
  confirm(response: SipResponse, source: Flow, attempt: Attempt): NegotiatedMedia | undefined {
    this.sender.dialog.followResponse(response, source);
    this.repeatAck = this.sender.acknowledge(attempt.invite.cseq.number, attempt.authorization);
    return this.mediaAfter(response);
  }

  discard(): void {
    this.early.discard();
  }

  private mediaAfter(response: SipResponse): NegotiatedMedia | undefined {
    // After an UPDATE, SDP here answers an offer that has been replaced (RFC 6337 §3.1.1).
    const answer = this.early.renegotiated ? 'absent' : takeAnswer(response, this.description);
    // Some carriers do not repeat in the 200 the answer that they gave with early media.
    if (answer === 'absent') return this.description.media;
    return answer === 'unusable' ? undefined : answer;
  }
}

function reliableSequence(response: SipResponse): number | undefined {
  const rseq = response.headers.get('RSeq') ?? '';
  return /^\d{1,10}$/.test(rseq) && namesOption(response, 'Require', '100rel') ? Number(rseq) : undefined;
}
