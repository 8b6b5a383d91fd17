import { isIP } from 'node:net';
import { createResponse, randomToken } from '../message/compose.js';
import { SipParseError, type ParseFailure } from '../message/errors.js';
import { SipResponse, type SipMessage, type SipRequest } from '../message/message.js';
import { AnswerableParseError, isKeepAlive, parseMessage } from '../message/parse.js';
import { formatHostPort } from '../message/uri.js';
import type { Clock } from '../time/clock.js';
import type { Hop } from './hop.js';
import { DEFAULT_PORT, type Endpoint, type Flow, type Transport } from './transport.js';

const LOOKUP_TIMEOUT_MS = 5000;

/** Turns a host name into an IP address. */
export type Lookup = (host: string) => Promise<string>;

/** Sends to one peer, in order. `onFailure` is never called before it returns. */
export type Link = (message: SipMessage, onFailure?: (error: Error) => void) => void;

interface Receiver {
  onRequest(request: SipRequest, source: Flow): void;
  onResponse(response: SipResponse, source: Flow): void;
  onMalformed(reason: ParseFailure, source: Flow): void;
}

interface TransportLayerOptions {
  readonly transport: Transport;
  /** Where peers reach us. */
  readonly advertised: Endpoint;
  readonly lookup: Lookup;
  readonly clock: Clock;
  /** Runs an entry into the stack, and reports what it throws. */
  readonly guard: (action: () => void) => void;
}

/** RFC 3261 §18: between bytes and messages. */
export class TransportLayer {
  private readonly viaPrefix: string;
  private closed = false;

  constructor(private readonly options: TransportLayerOptions) {
    const sentBy = formatHostPort({ host: options.advertised.address, port: options.advertised.port });
    this.viaPrefix = `SIP/2.0/${options.transport.protocol} ${sentBy};rport;branch=z9hG4bK`;
  }

  get reliable(): boolean {
    return this.options.transport.reliable;
  }

  listen(receiver: Receiver): void {
    this.options.transport.listen((bytes, source) => {
      if (this.closed || isKeepAlive(bytes)) return;
      this.options.guard(() => this.receive(bytes, { ...source, transport: 'udp' }, receiver));
    });
  }

  /** A Via with a new branch. */
  newVia(): string {
    return this.viaPrefix + randomToken();
  }

  /** A host name is resolved once for the link, so a CANCEL goes where its INVITE went. */
  linkTo({ address, port = DEFAULT_PORT }: Hop): Link {
    let destination = isIP(address) ? { address, port } : undefined;
    let resolving: Promise<string> | undefined;
    return (message, onFailure) => {
      if (destination) {
        this.send(message, destination, onFailure);
        return;
      }
      (resolving ??= this.resolve(address)).then(
        (resolved) => this.send(message, (destination = { address: resolved, port }), onFailure),
        (error: unknown) => {
          resolving = undefined;
          this.fail(error, onFailure);
        },
      );
    };
  }

  /** RFC 3261 §18.2.2 and RFC 3581. `maddr` is ignored: it would let a sender aim us at a third party. */
  replyLink({ via }: SipRequest, source: Flow): Link {
    const destination = via.params.has('rport') ? source : { ...source, port: via.port ?? DEFAULT_PORT };
    return (message, onFailure) => this.send(message, destination, onFailure);
  }

  close(): Promise<void> {
    this.closed = true;
    return this.options.transport.close();
  }

  private receive(bytes: Buffer, source: Flow, receiver: Receiver): void {
    let message: SipMessage;
    try {
      message = parseMessage(bytes);
    } catch (error) {
      if (!(error instanceof SipParseError)) throw error;
      if (error instanceof AnswerableParseError) {
        const { request, message: phrase } = error;
        stampSource(request, source);
        this.replyLink(request, source)(createResponse(request, 400, { phrase }));
      }
      receiver.onMalformed(error.reason, source);
      return;
    }
    if (message instanceof SipResponse) {
      receiver.onResponse(message, source);
    } else {
      stampSource(message, source);
      receiver.onRequest(message, source);
    }
  }

  private send(message: SipMessage, destination: Endpoint, onFailure?: (error: Error) => void): void {
    if (this.closed) return;
    try {
      this.options.transport.send(message.serialise(), destination, (error) => this.fail(error, onFailure));
    } catch (error) {
      queueMicrotask(() => this.fail(error, onFailure));
    }
  }

  private fail(cause: unknown, onFailure?: (error: Error) => void): void {
    if (this.closed) return;
    this.options.guard(() => onFailure?.(cause instanceof Error ? cause : new Error(String(cause))));
  }

  private async resolve(host: string): Promise<string> {
    const { promise: tooSlow, reject } = Promise.withResolvers<never>();
    const cancel = this.options.clock.after(LOOKUP_TIMEOUT_MS, () => {
      reject(new Error(`Looking up ${host} timed out`));
    });
    try {
      return await Promise.race([this.options.lookup(host), tooSlow]);
    } finally {
      cancel();
    }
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
