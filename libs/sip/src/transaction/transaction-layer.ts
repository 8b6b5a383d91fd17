import { createCompanion } from '../message/compose.js';
import type { SipMessage, SipRequest, SipResponse } from '../message/message.js';
import type { Clock } from '../time/clock.js';
import type { Timing } from '../time/timing.js';
import type { Connection } from '../transport/connection.js';
import type { Link, TransportLayer } from '../transport/transport-layer.js';
import type { Flow } from '../transport/transport.js';
import { InviteClientTransaction } from './invite-client.js';
import { InviteServerTransaction } from './invite-server.js';
import { NonInviteClientTransaction } from './non-invite-client.js';
import { NonInviteServerTransaction } from './non-invite-server.js';
import type { ServerTransaction } from './server-transaction.js';
import type { ClientTransactionUser, TransactionContext } from './transaction.js';

interface Client {
  readonly transaction: InviteClientTransaction | NonInviteClientTransaction;
  readonly link: Link;
}

/** Creates transactions, and matches messages to them (RFC 3261 §17.1.3, §17.2.3). */
export class TransactionLayer {
  private readonly clients = new Map<string, Client>();
  private readonly servers = new Map<string, ServerTransaction>();
  /** The first transaction of each request, by what stays the same when a proxy forks it. */
  private readonly originals = new Map<string, ServerTransaction>();

  constructor(
    private readonly transport: TransportLayer,
    private readonly clock: Clock,
    private readonly timing: Timing,
  ) {}

  get size(): number {
    return this.clients.size + this.servers.size;
  }

  /** Returns a function that cancels the INVITE. */
  invite(request: SipRequest, link: Link, user: ClientTransactionUser): () => void {
    const transaction = new InviteClientTransaction(request, this.clientContext(request, link), user);
    this.clients.set(clientKey(request), { transaction, link });
    transaction.start();
    return () => {
      transaction.cancel(() =>
        this.request(createCompanion('CANCEL', request, request.required('To')), link),
      );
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
  absorb(request: SipRequest): boolean {
    if (request.method === 'ACK') return this.inviteOf(request)?.absorbAck() ?? false;
    const transaction = this.servers.get(serverKey(request, request.method));
    transaction?.receiveRepeat();
    return transaction !== undefined;
  }

  /** The INVITE that a CANCEL or an ACK refers to. */
  inviteOf(request: SipRequest): InviteServerTransaction | undefined {
    const transaction = this.servers.get(serverKey(request, 'INVITE'));
    return transaction instanceof InviteServerTransaction ? transaction : undefined;
  }

  serve(request: SipRequest, source: Flow): ServerTransaction {
    const key = serverKey(request, request.method);
    const identity = requestIdentity(request, request.method);
    const context = this.context(this.transport.replyLink(request, source), () => {
      this.servers.delete(key);
      if (this.originals.get(identity) === transaction) this.originals.delete(identity);
    });
    const Machine = request.method === 'INVITE' ? InviteServerTransaction : NonInviteServerTransaction;
    const transaction: ServerTransaction = new Machine(request, source, context);
    this.servers.set(key, transaction);
    if (!this.originals.has(identity)) this.originals.set(identity, transaction);
    return transaction;
  }

  /** RFC 3261 §8.2.2.2: the same request has already come by another path. */
  isMerged(transaction: ServerTransaction): boolean {
    const { request } = transaction;
    return this.originals.get(requestIdentity(request, request.method)) !== transaction;
  }

  close(): void {
    for (const { transaction } of this.clients.values()) transaction.terminate();
    for (const transaction of this.servers.values()) transaction.terminate();
  }

  private clientContext(request: SipRequest, link: Link): TransactionContext {
    return this.context(link, () => this.clients.delete(clientKey(request)));
  }

  private context(link: Link, onTerminated: () => void): TransactionContext {
    return { clock: this.clock, timing: this.timing, reliable: link.reliable, link, onTerminated };
  }
}

function clientKey(message: SipMessage): string {
  return `${message.branch}\n${message.cseq.method}`;
}

function requestIdentity(request: SipRequest, method: string): string {
  return `${request.callId}\n${request.fromTag}\n${request.cseq.number}\n${method}`;
}

/** The branch alone is not enough: an RFC 2543 peer sends none, and some phones reuse theirs. */
function serverKey(request: SipRequest, method: string): string {
  const { host, port = 0 } = request.via;
  return `${request.branch}\n${host}\n${port}\n${requestIdentity(request, method)}`;
}
