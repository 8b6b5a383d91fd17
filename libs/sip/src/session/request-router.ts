import { dialogId } from '../dialog/dialog.js';
import { createResponse } from '../message/compose.js';
import { SipParseError, type ParseFailure } from '../message/errors.js';
import type { SipRequest } from '../message/message.js';
import { InviteServerTransaction } from '../transaction/invite-server.js';
import type { ServerTransaction } from '../transaction/server-transaction.js';
import type { Flow } from '../transport/transport.js';
import { IncomingCall } from './incoming-call.js';
import { CAPABILITIES, inspect, readOffer } from './inspection.js';
import type { Stack } from './stack.js';

/** A short fixed list, fit to be a metric's label. */
type DropReason = ParseFailure | 'stray_response';

export interface RequestHandlers {
  /**
   * Sees each request outside a dialog before any state is kept for it. A status refuses the request with a
   * stateless response; undefined lets it in.
   */
  screen?(source: Flow, method: string): number | undefined;
  /** A new call whose offer, if it has one, we can answer. If this throws or rejects, the call is ended. */
  onInvite(call: IncomingCall): void | Promise<void>;
  /** A message was unusable. It has had a 400 if it could be answered. */
  onDrop?(reason: DropReason, source: Flow): void;
  /** An exception from a handler, from the socket or from the stack itself. The user agent carries on. */
  onError(error: unknown): void;
}

/** RFC 3261 §8.2 and §12.2.2: takes each request to its transaction, its dialog or a new call. */
export class RequestRouter {
  constructor(
    private readonly stack: Stack,
    private readonly handlers: RequestHandlers,
  ) {}

  receive(request: SipRequest, source: Flow): void {
    const { transactions, sessions } = this.stack;
    if (transactions.absorb(request)) return;
    const { method, toTag } = request;
    const session = toTag === '' ? undefined : sessions.get(dialogId(request.callId, toTag, request.fromTag));
    const canceled = method === 'CANCEL' ? transactions.inviteOf(request) : undefined;
    if (method === 'ACK') {
      session?.receiveAck(request);
    } else if (canceled) {
      transactions.serve(request, source).respond(200, { toTag: canceled.owner?.localTag });
      canceled.owner?.onCancel();
    } else if (session && method !== 'CANCEL') {
      this.serve(request, source, (transaction) => session.receive(transaction));
    } else {
      this.receiveOutsideDialog(request, source);
    }
  }

  private receiveOutsideDialog(request: SipRequest, source: Flow): void {
    const orphan = request.toTag !== '' || ['CANCEL', 'BYE', 'UPDATE'].includes(request.method);
    const status = this.handlers.screen?.(source, request.method) ?? (orphan ? 481 : undefined);
    if (status !== undefined) {
      this.stack.transport.replyLink(request, source)(createResponse(request, status));
      return;
    }
    this.serve(request, source, (transaction) => {
      if (!(transaction instanceof InviteServerTransaction)) transaction.respond(200, CAPABILITIES);
      else if (this.stack.transactions.isMerged(transaction)) transaction.respond(482);
      else this.startCall(transaction);
    });
  }

  /** Whatever `handle` does, the transaction gets a response, and so comes to an end. */
  private serve(
    request: SipRequest,
    source: Flow,
    handle: (transaction: ServerTransaction) => void,
  ): void {
    const transaction = this.stack.transactions.serve(request, source);
    try {
      const refusal = inspect(request);
      if (refusal) transaction.respond(refusal.status, refusal);
      else handle(transaction);
    } catch (error) {
      if (!(error instanceof SipParseError)) {
        transaction.respond(500);
        throw error;
      }
      transaction.respond(400, { phrase: error.message });
      this.handlers.onDrop?.(error.reason, source);
    }
  }

  private startCall(transaction: InviteServerTransaction): void {
    const offer = readOffer(transaction.request, this.stack.ipVersion);
    if (offer === 'unusable') {
      transaction.respond(488);
      return;
    }
    void this.present(new IncomingCall(this.stack, transaction, offer === 'absent' ? undefined : offer));
    transaction.sendTrying();
  }

  private async present(call: IncomingCall): Promise<void> {
    try {
      await this.handlers.onInvite(call);
    } catch (error) {
      call.reject(500);
      call.hangUp();
      this.handlers.onError(error);
    }
  }
}
