import { randomInt } from 'node:crypto';
import type { Credentials } from '../auth/digest.js';
import type { Dialog } from '../dialog/dialog.js';
import type { ResponseContent } from '../message/compose.js';
import type { SipRequest } from '../message/message.js';
import type { NegotiatedMedia, PeerAudio } from '../sdp/audio.js';
import type { LocalDescription } from '../sdp/local-description.js';
import type { ServerTransaction } from '../transaction/server-transaction.js';
import type { CallEnd } from './call.js';
import { DialogSender } from './dialog-sender.js';
import { CAPABILITIES, readAnswer, readOffer } from './inspection.js';
import type { Stack } from './stack.js';
import { UnacknowledgedAnswer } from './unacknowledged-answer.js';

/** What an answered session needs, and whom it tells. */
interface Established {
  readonly description: LocalDescription;
  readonly credentials: Credentials | undefined;
  onMedia(media: NegotiatedMedia): void;
  onEnd(end: CallEnd): void;
}

type Phase =
  | { readonly name: 'early'; readonly role: 'caller' | 'callee'; readonly onBye: () => void }
  /** `leaving`: we have hung up, and owe a BYE that must wait for the ACK (RFC 3261 §15). */
  | { readonly name: 'confirmed' | 'leaving'; readonly call: Established }
  | { readonly name: 'ended' };

/** One dialog that an INVITE made, and the requests that the peer sends in it. */
export class InviteSession {
  readonly sender: DialogSender;
  private phase: Phase;
  private unacknowledged: UnacknowledgedAnswer | undefined;

  constructor(
    private readonly stack: Stack,
    readonly dialog: Dialog,
    role: 'caller' | 'callee',
    onEarlyBye: () => void,
  ) {
    this.phase = { name: 'early', role, onBye: onEarlyBye };
    this.sender = new DialogSender(stack, dialog);
    stack.sessions.set(dialog.id, this);
  }

  confirm(call: Established): void {
    this.phase = { name: 'confirmed', call };
    this.stack.sessions.set(this.dialog.id, this);
  }

  /** Sends the 200 to an INVITE or UPDATE: our answer to its offer, or our offer to an INVITE without one. */
  accept(transaction: ServerTransaction, offer: PeerAudio | undefined, content: ResponseContent = {}): void {
    if (this.phase.name !== 'confirmed') throw new Error('Only a confirmed session can send a 200');
    const { call } = this.phase;
    const sdp = offer ? call.description.answer(offer) : call.description.offer();
    const headers = [...this.stack.dialogHeaders, ...(content.headers ?? [])];
    transaction.respond(200, { ...content, headers, sdp });
    if (transaction.request.method === 'INVITE') {
      // A new INVITE proves that the peer had the last 200, even if its ACK was lost.
      this.stopAwaitingAck();
      this.unacknowledged = new UnacknowledgedAnswer(this.stack, transaction, !offer, () => {
        this.stopAwaitingAck();
        this.leave({ reason: 'no_ack' });
      });
    }
    if (offer) call.onMedia(offer.media);
  }

  /** Ends a confirmed session from our side. */
  leave(end: CallEnd): void {
    if (this.phase.name !== 'confirmed' && this.phase.name !== 'leaving') return;
    const { call } = this.phase;
    if (this.phase.name === 'confirmed') call.onEnd(end);
    if (this.unacknowledged && end.reason !== 'closed') {
      this.phase = { name: 'leaving', call };
    } else {
      this.phase = { name: 'ended' };
      this.sender.request('BYE', call.credentials, () => this.discard());
    }
  }

  /** Forgets the dialog without a word to the peer. */
  discard(): void {
    this.phase = { name: 'ended' };
    this.stopAwaitingAck();
    this.stack.sessions.delete(this.dialog.id);
  }

  receiveAck(ack: SipRequest): void {
    if (this.unacknowledged?.cseq !== ack.cseq.number) return;
    const { carriesOffer } = this.unacknowledged;
    this.stopAwaitingAck();
    if (this.phase.name === 'leaving') {
      this.leave({ reason: 'hung_up', by: 'local' });
    } else if (this.phase.name === 'confirmed' && carriesOffer) {
      const answer = readAnswer(ack, this.stack.ipVersion);
      if (typeof answer === 'string') this.leave({ reason: 'negotiation_failed' });
      else this.phase.call.onMedia(answer);
    }
  }

  receive(transaction: ServerTransaction): void {
    const { request } = transaction;
    if (!this.dialog.advance(request)) transaction.respond(500, { phrase: 'CSeq Out of Order' });
    else if (request.method === 'BYE') this.receiveBye(transaction);
    else if (this.phase.name === 'leaving' || this.phase.name === 'ended') transaction.respond(481);
    else if (request.method === 'OPTIONS') transaction.respond(200, CAPABILITIES);
    else this.renegotiate(transaction);
  }

  private receiveBye(transaction: ServerTransaction): void {
    const { phase } = this;
    transaction.respond(200);
    this.discard();
    if (phase.name === 'early') phase.onBye();
    else if (phase.name === 'confirmed') phase.call.onEnd({ reason: 'hung_up', by: 'remote' });
  }

  /** A re-INVITE (RFC 3261 §14.2) or an UPDATE (RFC 3311 §5.2). A refusal leaves the session as it was. */
  private renegotiate(transaction: ServerTransaction): void {
    const { request, source } = transaction;
    const offer = readOffer(request, this.stack.ipVersion);
    if (offer === 'absent' && request.method === 'UPDATE') {
      this.dialog.refreshTarget(request, source);
      transaction.respond(200, { headers: this.stack.dialogHeaders });
    } else if (this.phase.name === 'early' && this.phase.role === 'callee') {
      transaction.respond(500, { headers: [['Retry-After', String(randomInt(11))]] });
    } else if (this.phase.name === 'early' || this.unacknowledged?.carriesOffer) {
      // Our own offer is still open (RFC 5407 §3.1.5).
      transaction.respond(491);
    } else if (offer === 'unusable') {
      transaction.respond(488);
    } else {
      this.dialog.refreshTarget(request, source);
      this.accept(transaction, offer === 'absent' ? undefined : offer);
    }
  }

  private stopAwaitingAck(): void {
    this.unacknowledged?.stop();
    this.unacknowledged = undefined;
  }
}
