import { SipParseError, SipWriteError } from './errors.js';
import { breaksLine, splitList } from './grammar.js';
import type { Headers } from './headers.js';
import { parseNameAddress, type NameAddress } from './name-address.js';
import { formatVia, parseVia, type Via } from './via.js';

export const MAX_MESSAGE_BYTES = 64 * 1024;

export const NO_BODY: Buffer = Buffer.alloc(0);
const CSEQ = /^(\d{1,10})\s+(\S+)$/;

interface CSeq {
  readonly number: number;
  readonly method: string;
}

/** A header is parsed when it is first read; reading a missing or malformed one throws `SipParseError`. */
abstract class Message {
  #via: Via | undefined;
  #from: NameAddress | undefined;
  #to: NameAddress | undefined;
  #cseq: CSeq | undefined;

  constructor(
    readonly headers: Headers,
    readonly body: Buffer = NO_BODY,
  ) {}

  protected abstract get startLine(): string;

  /** The topmost Via. */
  get via(): Via {
    return (this.#via ??= parseVia(splitList(this.required('Via'), ',')[0] ?? ''));
  }

  set via(via: Via) {
    this.headers.replaceTop('Via', formatVia(via));
    this.#via = via;
  }

  get from(): NameAddress {
    return (this.#from ??= parseNameAddress(this.required('From')));
  }

  get to(): NameAddress {
    return (this.#to ??= parseNameAddress(this.required('To')));
  }

  get cseq(): CSeq {
    return (this.#cseq ??= parseCSeq(this.required('CSeq')));
  }

  get callId(): string {
    return this.required('Call-ID');
  }

  get branch(): string {
    return this.via.params.get('branch') ?? '';
  }

  /** '' when there is none, as for `toTag`. */
  get fromTag(): string {
    return this.from.params.get('tag') ?? '';
  }

  get toTag(): string {
    return this.to.params.get('tag') ?? '';
  }

  required(name: string): string {
    const value = this.headers.get(name);
    if (!value) throw new SipParseError('missing_header', `Missing ${name}`);
    return value;
  }

  serialise(): Buffer {
    const { startLine, headers, body } = this;
    if (breaksLine(startLine)) throw new SipWriteError('The start line holds a line break or a NUL');
    const head = `${startLine}\r\n${headers.format()}Content-Length: ${body.length}\r\n\r\n`;
    const length = Buffer.byteLength(head) + body.length;
    if (length > MAX_MESSAGE_BYTES) throw new SipWriteError('The message is over 64 KB');
    const bytes = Buffer.allocUnsafe(length);
    bytes.set(body, bytes.write(head));
    return bytes;
  }
}

export class SipRequest extends Message {
  #identity: string | undefined;
  #transactionKey: string | undefined;

  constructor(
    readonly method: string,
    readonly uri: string,
    headers: Headers,
    body?: Buffer,
  ) {
    super(headers, body);
  }

  /** What stays the same when a proxy forks the request (RFC 3261 §8.2.2.2), less its method. */
  get identity(): string {
    return (this.#identity ??= `${this.callId}\n${this.fromTag}\n${this.cseq.number}`);
  }

  /** RFC 3261 §17.2.3. A CANCEL has one of its own, and an ACK has that of its INVITE. */
  get transactionKey(): string {
    return (this.#transactionKey ??= this.transactionKeyAs(this.method === 'ACK' ? 'INVITE' : this.method));
  }

  /** The branch alone is not enough: an RFC 2543 peer sends none, and some phones reuse theirs. */
  transactionKeyAs(method: string): string {
    const { host, port = 0 } = this.via;
    return `${this.branch}\n${host}\n${port}\n${this.identity}\n${method}`;
  }

  protected get startLine(): string {
    return `${this.method} ${this.uri} SIP/2.0`;
  }
}

export class SipResponse extends Message {
  constructor(
    readonly status: number,
    readonly phrase: string,
    headers: Headers,
    body?: Buffer,
  ) {
    super(headers, body);
  }

  protected get startLine(): string {
    return `SIP/2.0 ${this.status} ${this.phrase}`;
  }
}

export type SipMessage = SipRequest | SipResponse;

function parseCSeq(text: string): CSeq {
  const [, digits, method] = CSEQ.exec(text) ?? [];
  const number = Number(digits);
  if (method === undefined || number >= 2 ** 32) throw new SipParseError('bad_header', 'Malformed CSeq');
  return { number, method };
}
