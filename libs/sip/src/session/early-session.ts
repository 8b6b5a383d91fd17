import { randomInt } from 'node:crypto';
import type { Dialog } from '../dialog/dialog.js';
import type { LocalDescription } from '../sdp/local-description.js';
import type { ServerTransaction } from '../transaction/server-transaction.js';
import type { CallHandlers } from './call.js';
import { receiveInfo } from './info-digits.js';
import { ALLOW, CAPABILITIES } from './inspection.js';
import { readOffer } from './offer-answer.js';
import type { ReliableProvisionals } from './reliable-provisionals.js';
import type { Stack } from './stack.js';

interface EarlyUser {
  readonly provisionals?: ReliableProvisionals | undefined;
  handlers(): CallHandlers;
  /** Defined once both sides are sure of the first offer and answer, when another may follow (RFC 3311 §5.1). */
  settledDescription(): LocalDescription | undefined;
  onBye(): void;
}

/** A dialog whose INVITE has no final response yet, and the requests that the peer sends in it. */
export class EarlySession {
  /** True when an offer has replaced the one in the INVITE. */
  renegotiated = false;

  constructor(
    private readonly stack: Stack,
    private readonly dialog: Dialog,
    private readonly user: EarlyUser,
  ) {
    stack.sessions.set(dialog.id, this);
  }

  discard(): void {
    this.stack.sessions.delete(this.dialog.id);
  }

  receiveAck(): void {
    // There is no 2xx to acknowledge yet.
  }

  receive(transaction: ServerTransaction): void {
    if (!this.dialog.advance(transaction.request, transaction.source)) {
      transaction.respond(500, { phrase: 'CSeq Out of Order' });
      return;
    }
    switch (transaction.request.method) {
      case 'BYE':
        transaction.respond(200);
        this.discard();
        this.user.onBye();
        break;
      case 'PRACK':
        this.receivePrack(transaction);
        break;
      case 'UPDATE':
        this.answerOffer(transaction);
        break;
      case 'INVITE':
        this.defer(transaction);
        break;
      case 'INFO':
        receiveInfo(transaction, this.user.handlers());
        break;
      case 'OPTIONS':
        transaction.respond(200, CAPABILITIES);
        break;
      case 'REFER':
        transaction.respond(403);
        break;
      default:
        transaction.respond(405, { headers: [ALLOW] });
    }
  }

  private receivePrack(transaction: ServerTransaction): void {
    const { provisionals } = this.user;
    if (!provisionals?.acknowledge(transaction.request)) {
      transaction.respond(481);
      return;
    }
    try {
      this.answerOffer(transaction);
    } finally {
      provisionals.proceed();
    }
  }

  private answerOffer(transaction: ServerTransaction): void {
    const { request, source } = transaction;
    const description = this.user.settledDescription();
    const offer = readOffer(request, description?.ipVersion);
    const answer = typeof offer === 'string' ? undefined : description?.answer(offer);
    if (offer !== 'absent' && !answer) {
      if (description) transaction.respond(488);
      else this.defer(transaction);
      return;
    }
    const refreshes = request.method === 'UPDATE';
    if (refreshes) this.dialog.refreshTarget(request, source);
    transaction.respond(200, { headers: refreshes ? this.stack.dialogHeaders : [], sdp: answer?.sdp });
    if (!answer) return;
    this.renegotiated = true;
    this.user.handlers().onMedia?.(answer.media);
  }

  /** RFC 3311 §5.2: the open offer is ours if we called, and the peer's own if it did. */
  private defer(transaction: ServerTransaction): void {
    if (this.dialog.role === 'caller') transaction.respond(491);
    else transaction.respond(500, { headers: [['Retry-After', String(randomInt(11))]] });
  }
}
