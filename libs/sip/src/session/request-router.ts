import { dialogId } from '../dialog/dialog.js';
import { createResponse, type ResponseContent } from '../message/compose.js';
import { SipParseError } from '../message/errors.js';
import type { SipRequest } from '../message/message.js';
import { readRegister, type RegisterRequest } from '../registration/register-request.js';
import { InviteServerTransaction } from '../transaction/invite-server.js';
import type { ServerTransaction } from '../transaction/server-transaction.js';
import type { DropReason, Flow } from '../transport/transport.js';
import { startIncomingCall, type IncomingCall } from './incoming-call.js';
import { ALLOW, CAPABILITIES, inspect } from './inspection.js';
import type { Stack } from './stack.js';

const DIALOG_ONLY_METHODS = ['CANCEL', 'BYE', 'UPDATE', 'PRACK', 'INFO', 'NOTIFY'];

/** A response for which nothing is kept. */
export type StatelessReply = number | (ResponseContent & { readonly status: number });

export interface RequestHandlers {
  /**
   * Sees each request outside a dialog before any state is kept for it. Undefined lets it in.
   */
  screen?(source: Flow, request: SipRequest): StatelessReply | undefined;
  /** A new call whose offer, if it has one, we can answer. If this throws or rejects, the call is ended. */
  onInvite(call: IncomingCall): void | Promise<void>;
  /** If this throws or rejects, the answer is 500. Without it, REGISTER gets 405. */
  onRegister?(register: RegisterRequest, request: SipRequest): void | Promise<void>;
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
    private readonly maxTransactions: number,
  ) {}

  receive(request: SipRequest, source: Flow): void {
    const { transactions, sessions } = this.stack;
    if (transactions.absorb(request, source)) return;
    const { method, toTag } = request;
    const session = toTag === '' ? undefined : sessions.get(dialogId(request.callId, toTag, request.fromTag));
    const canceled = method === 'CANCEL' ? transactions.inviteOf(request) : undefined;
    if (method === 'ACK') {
      session?.receiveAck(request);
    } else if (canceled) {
      transactions.serve(request, source).respond(200, { toTag: canceled.toTag });
      canceled.onCancel();
    } else if (session && method !== 'CANCEL') {
      this.serve(request, source, (transaction) => session.receive(transaction));
    } else {
      this.receiveOutsideDialog(request, source);
    }
  }

  private receiveOutsideDialog(request: SipRequest, source: Flow): void {
    const reply = this.handlers.screen?.(source, request) ?? this.statelessReply(request, source);
    if (reply !== undefined) {
      const content = typeof reply === 'number' ? { status: reply } : reply;
      this.stack.transport.replyLink(request, source)(createResponse(request, content.status, content));
      return;
    }
    const merged = this.stack.transactions.isMerged(request);
    this.serve(request, source, (transaction) => {
      if (!(transaction instanceof InviteServerTransaction)) this.register(transaction);
      else if (merged) transaction.respond(482);
      else this.startCall(transaction);
    });
  }

  /** Only a call or a registration is worth a transaction. */
  private statelessReply(request: SipRequest, source: Flow): StatelessReply | undefined {
    const { method } = request;
    if (request.toTag !== '' || DIALOG_ONLY_METHODS.includes(method)) return 481;
    if (method === 'OPTIONS') return inspect(request) ?? { status: 200, ...CAPABILITIES };
    if (method !== 'INVITE' && !(method === 'REGISTER' && this.handlers.onRegister)) {
      return inspect(request) ?? { status: 405, headers: [ALLOW] };
    }
    if (this.stack.transactions.size < this.maxTransactions) return undefined;
    this.handlers.onDrop?.('overloaded', source);
    return 503;
  }

  private register(transaction: ServerTransaction): void {
    const register = readRegister(transaction);
    Promise.resolve(this.handlers.onRegister?.(register, transaction.request)).catch((error: unknown) => {
      transaction.respond(500);
      this.handlers.onError(error);
    });
  }

  /** Whatever `handle` does, the transaction gets a response, and so comes to an end. */
  private serve(request: SipRequest, source: Flow, handle: (transaction: ServerTransaction) => void): void {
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
    const call = startIncomingCall(this.stack, transaction);
    if (!call) return;
    void this.present(call);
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
