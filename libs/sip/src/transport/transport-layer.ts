import type { Locator } from '../location/locator.js';
import { createResponse } from '../message/compose.js';
import { SipParseError, type ParseFailure } from '../message/errors.js';
import { SipRequest, SipResponse, type SipMessage } from '../message/message.js';
import { AnswerableParseError, isKeepAlive, parseMessage } from '../message/parse.js';
import type { Connection } from './connection.js';
import { Connections } from './connections.js';
import { FloodGuard } from './flood-guard.js';
import type { Hop } from './hop.js';
import type { Limits } from './limits.js';
import type { LocalAddresses } from './local-addresses.js';
import {
  DEFAULT_PORT,
  ipVersionOf,
  type DatagramSocket,
  type DropReason,
  type Flow,
  type Listener,
} from './transport.js';

const PING = Buffer.from('\r\n\r\n');

type OnFailure = (error: Error) => void;

/** `onFailure` is never called before it returns. */
export type Send = (message: SipMessage, onFailure?: OnFailure) => void;

/** Sends to one peer, in order. */
export interface Link extends Send {
  /** Transactions retransmit unless this is true. */
  readonly reliable?: boolean;
  /** The connection that it last used. */
  connection?: Connection | undefined;
}

/** A whole message, as it was on the wire. */
export interface SeenMessage {
  readonly direction: 'sent' | 'received';
  readonly callId: string;
  readonly flow: Flow;
  readonly message: SipMessage;
  readonly bytes: Buffer;
}

interface Receiver {
  onRequest(request: SipRequest, source: Flow): void;
  onResponse(response: SipResponse, source: Flow): void;
  onDrop(reason: DropReason, source: Flow): void;
  onClosed(connection: Connection, cause: Error): void;
}

interface TransportLayerOptions {
  readonly listeners: readonly Listener[];
  readonly local: LocalAddresses;
  readonly locator: Locator;
  readonly limits: Limits;
  readonly isTrusted: (address: string) => boolean;
  readonly onMessage: ((message: SeenMessage) => void) | undefined;
  readonly receiver: Receiver;
  /** Runs an entry into the stack, and reports what it throws. */
  readonly guard: (action: () => void) => void;
}

/** RFC 3261 §18: between bytes and messages. */
export class TransportLayer {
  readonly local: LocalAddresses;
  readonly connections: Connections;
  private readonly flood: FloodGuard;
  private readonly datagrams: Partial<Record<4 | 6, DatagramSocket>> = {};
  private closed = false;

  constructor(private readonly options: TransportLayerOptions) {
    const { limits, isTrusted, receiver } = options;
    this.local = options.local;
    this.flood = new FloodGuard(limits.messagesPerSec, isTrusted);
    this.connections = new Connections(limits, isTrusted, {
      admits: (flow) => this.flood.admits(flow),
      onMessage: (bytes, connection) => this.enter(() => this.receive(bytes, connection.flow, connection)),
      onBroken: (reason, head, { flow }) => this.enter(() => this.refuseStream(reason, head, flow)),
      onDrop: (reason, flow) => this.enter(() => receiver.onDrop(reason, flow)),
      onClosed: (connection, cause) => this.enter(() => receiver.onClosed(connection, cause)),
    });
    for (const listener of options.listeners) this.attach(listener);
  }

  /** A Via with a new branch. */
  newVia(): string {
    return this.local.newVia();
  }

  /** A host name is resolved once for the link, so a CANCEL goes where its INVITE went. */
  linkTo(wanted: Hop): Link {
    const { locator } = this.options;
    const reuse = wanted.reuse?.transport === 'udp' ? undefined : wanted.reuse;
    // A peer that came by a stream is not sent datagrams when that stream closes.
    const hop =
      reuse && (wanted.transport ?? 'udp') === 'udp' ? { ...wanted, transport: reuse.transport } : wanted;
    let destination = locator.literal(hop);
    let resolving: Promise<(Hop & Flow)[]> | undefined;

    const send: Send = (message, onFailure) => {
      const open = reuse && this.connections.find(reuse);
      const next = open ? open.flow : destination;
      if (next) {
        link.connection = this.send(message, next, onFailure);
        return;
      }
      (resolving ??= locator.locate(hop)).then(
        ([first]) => {
          destination = first;
          send(message, onFailure);
        },
        (error: unknown) => {
          resolving = undefined;
          this.fail(error, onFailure);
        },
      );
    };
    const link: Link = Object.assign(send, { reliable: (hop.transport ?? 'udp') !== 'udp' });
    return link;
  }

  /** RFC 3261 §18.2.2 and RFC 3581. `maddr` is ignored: it would let a sender aim us at a third party. */
  replyHop({ via }: SipRequest, source: Flow): Hop & Flow {
    const port = via.port ?? DEFAULT_PORT;
    if (source.transport === 'udp')
      return via.params.has('rport') || port === source.port ? source : { ...source, port };
    return source.transport === 'tcp'
      ? { ...source, port, reuse: source }
      : { ...source, existingOnly: true };
  }

  replyLink(request: SipRequest, source: Flow): Link {
    const hop = this.replyHop(request, source);
    if (source.transport !== 'udp') return this.linkTo(hop);
    return (message, onFailure) => void this.send(message, hop, onFailure);
  }

  /** RFC 5626 §3.5.1: holds a NAT's mapping open. */
  ping(flow: Flow): void {
    if (flow.transport !== 'udp') this.connections.find(flow)?.send(PING);
    else this.datagrams[ipVersionOf(flow.address)]?.send(PING, flow);
  }

  async close(): Promise<void> {
    this.closed = true;
    await Promise.all([this.connections, ...this.options.listeners].map((part) => part.close()));
  }

  private attach(listener: Listener): void {
    if ('transport' in listener) {
      listener.listen((socket) => this.options.guard(() => this.connections.accept(socket, listener)));
      return;
    }
    this.datagrams[ipVersionOf(listener.local.address)] = listener;
    listener.listen((bytes, { address, port }) => {
      if (isKeepAlive(bytes)) return;
      const source: Flow = { address, port, transport: 'udp' };
      this.enter(() => {
        if (this.flood.admits(source)) this.receive(bytes, source);
        else this.options.receiver.onDrop('flood', source);
      });
    });
  }

  private receive(bytes: Buffer, source: Flow, connection?: Connection): void {
    const { receiver } = this.options;
    const message = this.parse(bytes, source);
    if (message instanceof SipParseError) {
      this.answerMalformed(message, source, 400, message.message);
      if (connection && message.reason === 'bad_start_line') connection.broken(message.reason);
      else receiver.onDrop(message.reason, source);
      return;
    }
    this.tap('received', message, source, bytes);
    if (message instanceof SipResponse) receiver.onResponse(message, source);
    else receiver.onRequest(message, source);
  }

  private parse(bytes: Buffer, source: Flow): SipMessage | SipParseError {
    try {
      const message = parseMessage(bytes);
      if (message instanceof SipRequest) stampSource(message, source);
      return message;
    } catch (error) {
      if (error instanceof SipParseError) return error;
      throw error;
    }
  }

  private refuseStream(reason: ParseFailure, head: Buffer | undefined, source: Flow): void {
    const error = head && this.parse(head, source);
    if (error instanceof SipParseError) {
      if (reason === 'too_large') this.answerMalformed(error, source, 513, 'Message Too Large');
      else this.answerMalformed(error, source, 400, error.message);
    }
    this.options.receiver.onDrop(reason, source);
  }

  private answerMalformed(error: SipParseError, source: Flow, status: number, phrase: string): void {
    if (!(error instanceof AnswerableParseError)) return;
    stampSource(error.request, source);
    this.replyLink(error.request, source)(createResponse(error.request, status, { phrase }));
  }

  /** Returns the connection that it used, whose closing is the only sign that a stream has failed. */
  private send(message: SipMessage, hop: Hop & Flow, onFailure?: OnFailure): Connection | undefined {
    if (this.closed) return undefined;
    try {
      this.local.adapt(message, hop);
      const bytes = message.serialise();
      const connection = hop.transport === 'udp' ? undefined : this.connectionFor(message, hop);
      if (connection) connection.send(bytes);
      else this.datagramSocket(hop).send(bytes, hop, onFailure && ((error) => this.fail(error, onFailure)));
      this.tap('sent', message, connection?.flow ?? hop, bytes);
      return connection;
    } catch (error) {
      queueMicrotask(() => this.fail(error, onFailure));
      return undefined;
    }
  }

  private connectionFor(message: SipMessage, hop: Hop & Flow): Connection {
    const connection = this.connections.to(hop, this.local.facing(hop).bound);
    if (message instanceof SipRequest) connection.carriedRequest = true;
    if (message instanceof SipRequest || (message.status > 100 && message.status < 300)) connection.trust();
    return connection;
  }

  private datagramSocket({ address }: Flow): DatagramSocket {
    const socket = this.datagrams[ipVersionOf(address)];
    if (!socket) throw new Error(`We have no UDP socket for IPv${ipVersionOf(address)}`);
    return socket;
  }

  private tap(direction: SeenMessage['direction'], message: SipMessage, to: Flow, bytes: Buffer): void {
    const { onMessage, guard } = this.options;
    const callId = onMessage && message.headers.get('Call-ID');
    if (!callId) return;
    const flow = { address: to.address, port: to.port, transport: to.transport };
    guard(() => onMessage({ direction, callId, flow, message, bytes }));
  }

  private fail(cause: unknown, onFailure?: OnFailure): void {
    this.enter(() => onFailure?.(cause instanceof Error ? cause : new Error(String(cause))));
  }

  private enter(action: () => void): void {
    if (!this.closed) this.options.guard(action);
  }
}

/** RFC 3261 §18.2.1 and RFC 3581 §4. */
function stampSource(request: SipRequest, source: Flow): void {
  const { via } = request;
  const wantsPort = via.params.has('rport');
  if (!wantsPort && via.host === source.address) return;
  const params = new Map(via.params).set('received', source.address);
  if (wantsPort) params.set('rport', String(source.port));
  request.via = { ...via, params };
}
