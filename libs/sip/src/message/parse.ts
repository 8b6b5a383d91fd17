import { SipParseError, SipWriteError, unlessMalformed, type ParseFailure } from './errors.js';
import { breaksLine } from './grammar.js';
import { Headers } from './headers.js';
import { MAX_MESSAGE_BYTES, NO_BODY, SipRequest, SipResponse, type SipMessage } from './message.js';
import { parseUri } from './uri.js';

const REQUEST_LINE = /^([\w.!%*+`'~-]+) (\S+) SIP\/2\.0$/i;
const STATUS_LINE = /^SIP\/2\.0 ([1-6]\d\d)(?: (.*))?$/is;
const COPIED_TO_RESPONSE = ['From', 'To', 'Call-ID', 'CSeq'];
const ESSENTIALS = ['via', 'from', 'to', 'callId'] as const;
const CR = 13;
const LF = 10;

/** A bad request that still says where a 400 should go. */
export class AnswerableParseError extends SipParseError {
  constructor(
    reason: ParseFailure,
    message: string,
    readonly request: SipRequest,
  ) {
    super(reason, message);
  }
}

/** A header section, and what follows its empty line. */
interface Section {
  readonly lines: string[];
  readonly rest: Buffer;
}

/** True when there is nothing but line breaks (RFC 5626 §3.5.1). */
export function isKeepAlive(bytes: Buffer): boolean {
  return firstTextByte(bytes) === bytes.length;
}

/** Parses one whole message and checks the headers that every layer relies on. Throws `SipParseError`. */
export function parseMessage(bytes: Buffer): SipMessage {
  if (bytes.length > MAX_MESSAGE_BYTES) throw new SipParseError('too_large', 'The message is over 64 KB');
  const { lines, rest } = splitSection(bytes, firstTextByte(bytes));
  const create = readStartLine(lines.shift() ?? '');
  const { headers, intact } = readHeaders(lines);
  // RFC 3261 §18.3: a datagram needs no Content-Length, and bytes past it are discarded.
  const declared = headers.get('Content-Length') ?? String(rest.length);
  const length = /^\d+$/.test(declared) ? Number(declared) : Infinity;
  const message = create(headers, length < rest.length ? rest.subarray(0, length) : rest);
  try {
    if (!intact) throw new SipParseError('bad_header', 'Malformed header line');
    if (length > rest.length) throw new SipParseError('bad_length', 'Wrong Content-Length');
    checkEssentials(message);
    return message;
  } catch (error) {
    if (error instanceof SipParseError && isAnswerable(message)) {
      throw new AnswerableParseError(error.reason, error.message, message);
    }
    throw error;
  }
}

/** Lines may end in CRLF or in a bare LF. */
export function splitSection(bytes: Buffer, start = 0): Section {
  let lineStart = start;
  for (let at = start; at < bytes.length; at++) {
    if (bytes[at] !== LF) continue;
    if (at === lineStart || (at === lineStart + 1 && bytes[lineStart] === CR)) {
      const rest = at + 1 === bytes.length ? NO_BODY : bytes.subarray(at + 1);
      return { lines: splitLines(bytes.toString('utf8', start, lineStart)), rest };
    }
    lineStart = at + 1;
  }
  throw new SipParseError('bad_start_line', 'No empty line ends the headers');
}

function splitLines(text: string): string[] {
  const lines: string[] = [];
  for (let start = 0, end; (end = text.indexOf('\n', start)) >= 0; start = end + 1) {
    lines.push(text.slice(start, text.charCodeAt(end - 1) === CR ? end - 1 : end));
  }
  return lines;
}

/** Unfolds lines (RFC 3261 §7.3.1), and reads on past a bad one so that the request can still be answered. */
export function readHeaders(lines: readonly string[]): { headers: Headers; intact: boolean } {
  const headers = new Headers();
  let intact = true;
  for (let i = 0; i < lines.length; i++) {
    let line = lines[i] ?? '';
    while (isContinuation(lines[i + 1])) line += ` ${(lines[++i] ?? '').trim()}`;
    const colon = line.indexOf(':');
    try {
      headers.add(line.slice(0, Math.max(colon, 0)).trimEnd(), line.slice(colon + 1).trim());
    } catch (error) {
      if (!(error instanceof SipWriteError)) throw error;
      // An exception for each of thousands of bad lines would be a cheap way to burn our CPU.
      if (!intact) break;
      intact = false;
    }
  }
  return { headers, intact };
}

function isContinuation(line: string | undefined): boolean {
  return line !== undefined && (line.startsWith(' ') || line.startsWith('\t'));
}

function firstTextByte(bytes: Buffer): number {
  let index = 0;
  while (bytes[index] === CR || bytes[index] === LF) index++;
  return index;
}

function readStartLine(line: string): (headers: Headers, body: Buffer) => SipMessage {
  if (!breaksLine(line)) {
    const [, method, uri] = REQUEST_LINE.exec(line) ?? [];
    if (method && uri) return (headers, body) => new SipRequest(method, uri, headers, body);
    const [, status, phrase = ''] = STATUS_LINE.exec(line) ?? [];
    if (status) return (headers, body) => new SipResponse(Number(status), phrase, headers, body);
  }
  throw new SipParseError('bad_start_line', 'Not a SIP/2.0 request or response');
}

function checkEssentials(message: SipMessage): void {
  const { cseq } = message;
  // Reading a header parses it, so none of these can throw in a later layer.
  for (const essential of ESSENTIALS) Reflect.get(message, essential);
  if (message instanceof SipResponse) return;
  if (cseq.method !== message.method) throw new SipParseError('bad_header', 'CSeq names another method');
  parseUri(message.uri);
}

function isAnswerable(message: SipMessage): message is SipRequest {
  return (
    message instanceof SipRequest &&
    message.method !== 'ACK' &&
    unlessMalformed(() => message.via) !== undefined &&
    COPIED_TO_RESPONSE.some((name) => message.headers.get(name))
  );
}
