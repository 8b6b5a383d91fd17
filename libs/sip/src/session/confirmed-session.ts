import type { Dialog } from '../dialog/dialog.js';
import type { Content, ResponseContent } from '../message/compose.js';
import type { SipMessage, SipRequest } from '../message/message.js';
import type { NegotiatedMedia } from '../sdp/audio.js';
import type { LocalDescription } from '../sdp/local-description.js';
import type { ServerTransaction } from '../transaction/server-transaction.js';
import type { CallEnd, CallHandlers } from './call.js';
import { isSuccess, type DialogSender } from './dialog-sender.js';
import { HoldProbe } from './hold-probe.js';
import { IncomingReferral } from './incoming-referral.js';
import { digitContent, receiveInfo } from './info-digits.js';
import { ALLOW, CAPABILITIES, namesOption, SUPPORTED } from './inspection.js';
import { readOffer, takeAnswer } from './offer-answer.js';
import type { ReliableProvisionals } from './reliable-provisionals.js';
import { SessionChanger, type Change } from './session-changer.js';
import { refuseShortInterval } from './session-interval.js';
import { SessionTimer } from './session-timer.js';
import type { Stack } from './stack.js';
import { Turns, type Turn } from './turns.js';
import { UnacknowledgedAnswer } from './unacknowledged-answer.js';

/** What an answered session needs, and whom it tells. */
interface Established {
  readonly sender: DialogSender;
  readonly description: LocalDescription;
  /** The peer's INVITE or 2xx, which says what it allows. */
  readonly introduction: SipMessage;
  readonly provisionals?: ReliableProvisionals | undefined;
  readonly handlers: CallHandlers;
  onEnd(end: CallEnd): void;
}

/** A dialog whose INVITE was answered, from then until its BYE. */
export class ConfirmedSession {
  readonly dialog: Dialog;
  readonly timer: SessionTimer;
  private readonly probe: HoldProbe;
  /** `leaving`: we have hung up, and owe a BYE that must wait for the ACK (RFC 3261 §15). */
  private state: 'up' | 'leaving' | 'ended' = 'up';
  private unacknowledged: UnacknowledgedAnswer | undefined;
  /** A plain call needs none of these three. */
  private turns: Turns | undefined;
  private changer: SessionChanger | undefined;
  private referral: IncomingReferral | undefined;

  constructor(
    private readonly stack: Stack,
    private readonly call: Established,
  ) {
    this.dialog = call.sender.dialog;
    this.timer = new SessionTimer(stack.clock, {
      onRefreshDue: () => void this.change('refresh'),
      onExpired: () => this.leave({ reason: 'session_expired' }),
    });
    this.probe = new HoldProbe(stack.clock, call.sender, () => this.leave({ reason: 'session_expired' }));
    this.probe.follow(call.description.media);
    stack.sessions.set(this.dialog.id, this);
  }

  /** Sends the 200 to an INVITE or UPDATE. When its SDP is an offer, the ACK is to hold the answer. */
  accept(transaction: ServerTransaction, content: ResponseContent, carriesOffer: boolean): void {
    const { request } = transaction;
    const ours = [...this.stack.dialogHeaders, SUPPORTED, ...this.timer.grant(request)];
    transaction.respond(200, { ...content, headers: [...ours, ...(content.headers ?? [])] });
    if (request.method !== 'INVITE') return;
    // A new INVITE proves that the peer had the last 200, even if its ACK was lost.
    this.stopAwaitingAck();
    this.unacknowledged = new UnacknowledgedAnswer(this.stack, transaction, carriesOffer, () => {
      this.stopAwaitingAck();
      this.leave({ reason: request === this.call.introduction ? 'no_ack' : 'session_expired' });
    });
  }

  change(change: Change): Promise<boolean> {
    const { sender, description, introduction } = this.call;
    const changer = (this.changer ??= new SessionChanger(this.stack, {
      sender,
      description,
      timer: this.timer,
      peerAllowsUpdate: namesOption(introduction, 'Allow', 'update'),
      awaitsAck: () => this.unacknowledged !== undefined,
      onMedia: (media) => this.agree(media),
      onPeerGone: () => this.leave({ reason: 'session_expired' }),
    }));
    return this.inTurn((done) => changer.send(change, done));
  }

  sendDigit(digit: string, durationMs: number): Promise<boolean> {
    const content = digitContent(digit, durationMs);
    return content ? this.request('INFO', content) : Promise.resolve(false);
  }

  /** Ends the session from our side. */
  leave(end: CallEnd): void {
    if (this.state === 'ended') return;
    const waitsForAck = this.unacknowledged !== undefined && end.reason !== 'closed';
    this.finish(waitsForAck ? 'leaving' : 'ended', end);
    if (!waitsForAck) this.call.sender.request('BYE', {}, () => this.forget());
  }

  receiveAck(ack: SipRequest): void {
    if (this.unacknowledged?.cseq !== ack.cseq.number) return;
    const { carriesOffer } = this.unacknowledged;
    this.stopAwaitingAck();
    if (this.state !== 'up') {
      this.leave({ reason: 'hung_up', by: 'local' });
      return;
    }
    if (carriesOffer) {
      const { description } = this.call;
      const media = takeAnswer(ack, description);
      if (typeof media !== 'string') this.agree(media);
      // Later in a call, the earlier agreement stands.
      else if (!description.media) this.leave({ reason: 'negotiation_failed' });
    }
    this.turns?.proceed();
  }

  receive(transaction: ServerTransaction): void {
    const { request, source } = transaction;
    if (!this.dialog.advance(request, source)) {
      transaction.respond(500, { phrase: 'CSeq Out of Order' });
    } else if (request.method === 'BYE') {
      transaction.respond(200);
      this.finish('ended', { reason: 'hung_up', by: 'remote' });
      this.forget();
    } else if (this.state === 'up') {
      this.serve(transaction);
    } else {
      transaction.respond(481);
    }
  }

  private serve(transaction: ServerTransaction): void {
    switch (transaction.request.method) {
      case 'INVITE':
      case 'UPDATE':
        this.renegotiate(transaction);
        break;
      case 'INFO':
        receiveInfo(transaction, this.call.handlers);
        break;
      case 'REFER':
        this.receiveRefer(transaction);
        break;
      case 'PRACK':
        transaction.respond(this.call.provisionals?.acknowledge(transaction.request) ? 200 : 481);
        break;
      case 'OPTIONS':
        transaction.respond(200, CAPABILITIES);
        break;
      default:
        transaction.respond(405, { headers: [ALLOW] });
    }
  }

  /** A re-INVITE (RFC 3261 §14.2) or an UPDATE (RFC 3311 §5.2). A refusal leaves the session as it was. */
  private renegotiate(transaction: ServerTransaction): void {
    const { request, source } = transaction;
    const { description } = this.call;
    const offer = readOffer(request, description.ipVersion);
    const wantsOffer = offer === 'absent' && request.method === 'INVITE';
    // RFC 5407 §3.1.5 and §3.3: our own offer is still open.
    const crosses =
      (wantsOffer || offer !== 'absent') && (this.changer?.offering || this.unacknowledged?.carriesOffer);
    const refusal = crosses ? { status: 491 } : refuseShortInterval(request);
    const answer = refusal || typeof offer === 'string' ? undefined : description.answer(offer);
    if (refusal) {
      transaction.respond(refusal.status, refusal);
    } else if (offer !== 'absent' && !answer) {
      transaction.respond(488);
    } else {
      this.dialog.refreshTarget(request, source);
      this.accept(transaction, { sdp: wantsOffer ? description.offer() : answer?.sdp }, wantsOffer);
      if (answer) this.agree(answer.media);
    }
  }

  private agree(media: NegotiatedMedia): void {
    this.probe.follow(media);
    this.call.handlers.onMedia?.(media);
  }

  private receiveRefer(transaction: ServerTransaction): void {
    const { handlers } = this.call;
    if (!handlers.onRefer) {
      transaction.respond(403);
    } else if (this.referral?.over === false) {
      transaction.respond(491);
    } else {
      this.referral = new IncomingReferral(this.stack, transaction, (content) =>
        this.request('NOTIFY', content),
      );
      if (this.referral.isTransfer) handlers.onRefer(this.referral);
      else this.referral.refuse(403);
    }
  }

  private request(method: string, content: Content): Promise<boolean> {
    return this.inTurn((done) =>
      this.call.sender.request(method, content, (final) => done(isSuccess(final))),
    );
  }

  private inTurn(turn: Turn): Promise<boolean> {
    if (this.state !== 'up') return Promise.resolve(false);
    return (this.turns ??= new Turns(() => !this.unacknowledged)).take(turn);
  }

  private finish(state: 'leaving' | 'ended', end: CallEnd): void {
    const wasUp = this.state === 'up';
    this.state = state;
    if (!wasUp) return;
    this.timer.stop();
    this.probe.stop();
    this.changer?.stop();
    this.turns?.close();
    this.referral?.refuse(487);
    this.call.onEnd(end);
  }

  private forget(): void {
    this.stopAwaitingAck();
    this.stack.sessions.delete(this.dialog.id);
  }

  private stopAwaitingAck(): void {
    this.unacknowledged?.stop();
    this.unacknowledged = undefined;
  }
}
