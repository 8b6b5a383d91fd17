import { SipParseError, type ParseFailure } from '../message/errors.js';
import { MAX_MESSAGE_BYTES } from '../message/message.js';
import type { Framing } from './transport.js';

const CR = 13;
const LF = 10;
const NOTHING: Buffer = Buffer.alloc(0);
const PONG = Buffer.from('\r\n');
const CONTENT_LENGTH = /\n(?:content-length|l)[ \t]*:([^\n]*(?:\n[ \t][^\n]*)*)/i;

/** After this, there is no telling where the next message starts. */
export class FramingError extends SipParseError {
  constructor(
    reason: ParseFailure,
    message: string,
    readonly head?: Buffer,
  ) {
    super(reason, message);
  }
}

/** RFC 3261 §18.3: cuts a stream into messages. However the bytes arrive, each is scanned once. */
export class StreamFramer {
  /** Its first `held` bytes are the start of a message. */
  private store = NOTHING;
  private held = 0;
  /** How much of that message is known to hold no empty line. */
  private scanned = 0;
  /** Its whole length, once its headers are in. */
  private length: number | undefined;
  private lineBreaks = 0;

  get midMessage(): boolean {
    return this.held > 0;
  }

  /** Gives each message that the chunk completes, and 'ping' for RFC 5626's double CRLF. Throws `FramingError`. */
  *push(chunk: Buffer): Generator<Buffer | 'ping'> {
    let rest = this.midMessage ? this.hold(chunk) : chunk;
    for (;;) {
      let start = 0;
      for (; rest[start] === CR || rest[start] === LF; start++) if (rest[start] === LF) this.lineBreaks++;
      if (this.lineBreaks >= 2) yield 'ping';
      if (this.lineBreaks >= 2 || start < rest.length) this.lineBreaks = 0;
      rest = rest.subarray(start);

      const length = (this.length ??= this.measure(rest));
      if (length === undefined || length > rest.length) break;
      [this.store, this.held, this.scanned, this.length] = [NOTHING, 0, 0, undefined];
      yield rest.subarray(0, length);
      rest = rest.subarray(length);
    }
    if (!this.midMessage) this.hold(rest);
  }

  private hold(bytes: Buffer): Buffer {
    const needed = this.held + bytes.length;
    if (needed > this.store.length) {
      const larger = Buffer.allocUnsafe(Math.max(needed, 2 * this.store.length));
      this.store.copy(larger, 0, 0, this.held);
      this.store = larger;
    }
    this.held += bytes.copy(this.store, this.held);
    return this.store.subarray(0, this.held);
  }

  private measure(bytes: Buffer): number | undefined {
    const headLength = this.endOfHeaders(bytes);
    if ((headLength ?? bytes.length) > MAX_MESSAGE_BYTES) {
      throw new FramingError('too_large', 'The headers are over 64 KB');
    }
    if (headLength === undefined) return undefined;
    const head = bytes.subarray(0, headLength);
    // The header is required on a stream, but some peers leave it off a message with no body.
    const declared = CONTENT_LENGTH.exec(head.toString('latin1'))?.[1]?.trim() ?? '0';
    if (!/^\d+$/.test(declared)) throw new FramingError('bad_length', 'Wrong Content-Length', head);
    const length = headLength + Number(declared);
    if (length > MAX_MESSAGE_BYTES) throw new FramingError('too_large', 'The message is over 64 KB', head);
    return length;
  }

  private endOfHeaders(bytes: Buffer): number | undefined {
    for (let at = bytes.indexOf(LF, this.scanned); at >= 0; at = bytes.indexOf(LF, at + 1)) {
      if (bytes[at - 1] === LF || (bytes[at - 1] === CR && bytes[at - 2] === LF)) return at + 1;
    }
    this.scanned = bytes.length;
    return undefined;
  }
}

/** SIP as it is carried by TCP and TLS. */
export const byContentLength: Framing = (socket, sink) => {
  const framer = new StreamFramer();
  const write = (bytes: Buffer): void => void socket.write(bytes);
  socket.on('data', (chunk: Buffer) => {
    if (!socket.writable) return;
    try {
      for (const frame of framer.push(chunk)) {
        if (frame === 'ping') sink.ping(() => write(PONG));
        else sink.message(frame);
      }
      sink.paused(framer.midMessage);
    } catch (error) {
      if (!(error instanceof FramingError)) throw error;
      sink.broken(error.reason, error.head);
    }
  });
  return write;
};
