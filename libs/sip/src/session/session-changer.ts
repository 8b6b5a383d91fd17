import { randomInt } from 'node:crypto';
import type { SipResponse } from '../message/message.js';
import type { NegotiatedMedia } from '../sdp/audio.js';
import type { LocalDescription } from '../sdp/local-description.js';
import type { CancelTimer } from '../time/clock.js';
import { isPeerGone, isSuccess, type DialogSender } from './dialog-sender.js';
import { SUPPORTED_IN_DIALOG } from './inspection.js';
import { takeAnswer } from './offer-answer.js';
import type { SessionTimer } from './session-timer.js';
import type { Stack } from './stack.js';

export type Change = 'hold' | 'resume' | 'refresh';

const MAX_ATTEMPTS = 6;
/** RFC 3261 §14.2: the longest Retry-After that means "your INVITE overlaps another". */
const MAX_RETRY_AFTER_SECS = 10;

interface ChangedSession {
  readonly sender: DialogSender;
  readonly description: LocalDescription;
  readonly timer: SessionTimer;
  readonly peerAllowsUpdate: boolean;
  awaitsAck(): boolean;
  onMedia(media: NegotiatedMedia): void;
  onPeerGone(): void;
}

/** Our own re-INVITEs and UPDATEs (RFC 3261 §14.1), one at a time. A refusal leaves the session as it was. */
export class SessionChanger {
  /** True while our offer awaits its answer, when one from the peer would cross it. */
  offering = false;
  private useUpdate: boolean;
  private stopped = false;
  private cancelRetry: CancelTimer | undefined;

  constructor(
    private readonly stack: Stack,
    private readonly session: ChangedSession,
  ) {
    this.useUpdate = session.peerAllowsUpdate;
  }

  send(change: Change, done: (succeeded: boolean) => void, attempt = 1): void {
    const { sender, description, timer } = this.session;
    const again = (next: number) => (): void => this.send(change, done, next);
    if (change !== 'refresh' && description.holding === (change === 'hold')) {
      done(true);
    } else if (this.session.awaitsAck()) {
      this.cancelRetry = this.stack.clock.after(this.stack.timing.t1Ms, again(attempt));
    } else {
      const sdp = this.offerFor(change);
      const headers = [...this.stack.dialogHeaders, SUPPORTED_IN_DIALOG, ...timer.requestHeaders];
      this.offering = sdp !== undefined;
      sender.request(this.offering ? 'INVITE' : 'UPDATE', { headers, sdp }, (response) => {
        this.offering = false;
        if (this.stopped) return;
        const delayMs = response && attempt < MAX_ATTEMPTS ? this.retryDelayMs(response) : undefined;
        if (delayMs === undefined) done(this.conclude(response, sdp !== undefined));
        else this.cancelRetry = this.stack.clock.after(delayMs, again(attempt + 1));
      });
    }
  }

  stop(): void {
    this.stopped = true;
    this.cancelRetry?.();
  }

  /** RFC 4028 §7.4 prefers a refresh by an UPDATE without an offer. */
  private offerFor(change: Change): string | undefined {
    const { description } = this.session;
    if (change !== 'refresh') return description.offer(change === 'hold');
    return this.useUpdate ? undefined : description.repeat();
  }

  private retryDelayMs(response: SipResponse): number | undefined {
    switch (response.status) {
      case 491:
        // The side that chose the Call-ID waits longer, so that the two do not cross again.
        return 10 * (this.session.sender.dialog.role === 'caller' ? randomInt(210, 401) : randomInt(201));
      case 500: {
        const secs = parseInt(response.headers.get('Retry-After') ?? '', 10);
        return secs >= 0 && secs <= MAX_RETRY_AFTER_SECS ? secs * 1000 : undefined;
      }
      case 422:
        return this.session.timer.raise(response) ? 0 : undefined;
      case 405:
      case 501:
        if (response.cseq.method !== 'UPDATE') return undefined;
        this.useUpdate = false;
        return 0;
      default:
        return undefined;
    }
  }

  private conclude(response: SipResponse | undefined, offered: boolean): boolean {
    if (isPeerGone(response)) this.session.onPeerGone();
    if (!isSuccess(response)) return false;
    this.session.timer.follow(response);
    if (!offered) return true;
    const media = takeAnswer(response, this.session.description);
    if (typeof media === 'string') return false;
    this.session.onMedia(media);
    return true;
  }
}
