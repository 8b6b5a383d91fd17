import { createCompanion, createResponse } from '../message/compose.js';
import type { SipMessage, SipRequest, SipResponse } from '../message/message.js';
import type { Clock } from '../time/clock.js';
import type { Timing } from '../time/timing.js';
import type { Connection } from '../transport/connection.js';
import type { Link, TransportLayer } from '../transport/transport-layer.js';
import { sameFlow, type Flow } from '../transport/transport.js';
import { InviteClientTransaction } from './invite-client.js';
import { InviteServerTransaction } from './invite-server.js';
import { NonInviteClientTransaction } from './non-invite-client.js';
import { NonInviteServerTransaction } from './non-invite-server.js';
import type { ServerTransaction } from './server-transaction.js';
import { SettledTransactions } from './settled-transactions.js';
import type { ClientTransactionUser, TransactionContext } from './transaction.js';

interface Client {
  readonly transaction: InviteClientTransaction | NonInviteClientTransaction;
  readonly link: Link;
}

/** Creates transactions, and matches messages to them (RFC 3261 §17.1.3, §17.2.3). */
export class TransactionLayer {
  private readonly clients = new Map<string, Client>();
  private readonly servers = new Map<string, ServerTransaction>();
  private readonly settled: SettledTransactions;
  /** The INVITEs that have a transaction, by what stays the same when a proxy forks one. */
  private readonly originals = new Set<string>();

  constructor(
    private readonly transport: TransportLayer,
    private readonly clock: Clock,
    private readonly timing: Timing,
  ) {
    this.settled = new SettledTransactions(clock, timing, (identity) => this.originals.delete(identity));
  }

  get size(): number {
    return this.clients.size + this.servers.size + this.settled.size;
  }

  /** Returns a function that cancels the INVITE, with a Reason header if it is given one. */
  invite(request: SipRequest, link: Link, user: ClientTransactionUser): (reason?: string) => void {
    const transaction = new InviteClientTransaction(request, this.clientContext(request, link), user);
    this.clients.set(clientKey(request), { transaction, link });
    transaction.start();
    return (reason) => {
      transaction.cancel(() => {
        const cancel = createCompanion('CANCEL', request, request.required('To'));
        if (reason !== undefined) cancel.headers.add('Reason', reason);
        this.request(cancel, link);
      });
    };
  }

  /** Returns a function that ends the transaction without a word to its user. */
  request(request: SipRequest, link: Link, user: ClientTransactionUser = {}): () => void {
    const transaction = new NonInviteClientTransaction(request, this.clientContext(request, link), user);
    this.clients.set(clientKey(request), { transaction, link });
    transaction.start();
    return () => transaction.terminate();
  }

  /** RFC 3261 §17.1.4: no response will come on a connection that has closed. */
  failOn(connection: Connection, error: Error): void {
    if (!connection.carriedRequest) return;
    const waiting = [...this.clients.values()].filter(({ link }) => link.connection === connection);
    for (const { transaction } of waiting) transaction.fail({ reason: 'transport_error', error });
  }

  /** False when no transaction asked for this response. */
  receiveResponse(response: SipResponse, source: Flow): boolean {
    const transaction = this.clients.get(clientKey(response))?.transaction;
    transaction?.receive(response, source);
    return transaction !== undefined;
  }

  /** True when a transaction dealt with the request: it was a repeat, or the ACK of a failure. */
  absorb(request: SipRequest, source: Flow): boolean {
    if (request.method === 'ACK') {
      const invite = this.servers.size === 0 ? undefined : this.servers.get(request.transactionKey);
      if (invite instanceof InviteServerTransaction) invite.receiveAck();
      return invite !== undefined;
    }
    const key = request.transactionKey;
    const transaction = this.servers.get(key);
    transaction?.receiveRepeat();
    return transaction !== undefined || this.absorbSettled(key, request, source);
  }

  /** The INVITE that a CANCEL refers to. It has no owner to tell once it has been accepted. */
  inviteOf(cancel: SipRequest): { readonly toTag: string | undefined; onCancel(): void } | undefined {
    const key = cancel.transactionKeyAs('INVITE');
    const invite = this.servers.get(key);
    if (invite instanceof InviteServerTransaction) {
      return { toTag: invite.owner?.localTag, onCancel: () => invite.owner?.onCancel() };
    }
    const accepted = this.settled.get(key);
    return accepted && { toTag: accepted.content?.toTag, onCancel: () => undefined };
  }

  serve(request: SipRequest, source: Flow): ServerTransaction {
    const isInvite = request.method === 'INVITE';
    const key = request.transactionKey;
    const identity = isInvite && !this.isMerged(request) ? request.identity : undefined;
    const context = this.context(this.transport.replyLink(request, source), (settlement) => {
      this.servers.delete(key);
      if (settlement)
        this.settled.add(key, { status: settlement.status, content: settlement.content, source }, identity);
      else if (identity !== undefined) this.originals.delete(identity);
    });
    const transaction = new (isInvite ? InviteServerTransaction : NonInviteServerTransaction)(
      request,
      source,
      context,
    );
    this.servers.set(key, transaction);
    if (identity !== undefined) this.originals.add(identity);
    return transaction;
  }

  /** RFC 3261 §8.2.2.2, for an INVITE that is not yet served: it has already come by another path. */
  isMerged(invite: SipRequest): boolean {
    return this.originals.has(invite.identity);
  }

  close(): void {
    for (const { transaction } of this.clients.values()) transaction.terminate();
    for (const transaction of this.servers.values()) transaction.terminate();
    this.settled.clear();
  }

  private absorbSettled(key: string, request: SipRequest, source: Flow): boolean {
    const settled = this.settled.get(key);
    // The dialog repeats an INVITE's 2xx by itself.
    if (!settled || request.method === 'INVITE') return settled !== undefined;
    // A copy that someone else has sent is no repeat, and must not be told that it succeeded.
    const { transport } = this;
    if (!sameFlow(transport.replyHop(request, source), transport.replyHop(request, settled.source)))
      return false;
    transport.replyLink(request, source)(createResponse(request, settled.status, settled.content));
    return true;
  }

  private clientContext(request: SipRequest, link: Link): TransactionContext {
    return this.context(link, () => this.clients.delete(clientKey(request)));
  }

  private context(link: Link, onTerminated: TransactionContext['onTerminated']): TransactionContext {
    return { clock: this.clock, timing: this.timing, reliable: link.reliable ?? false, link, onTerminated };
  }
}

function clientKey(message: SipMessage): string {
  return `${message.branch}\n${message.cseq.method}`;
}
