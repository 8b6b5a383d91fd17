import { SipParseError } from './errors.js';
import { cut, parseParams, unquote } from './grammar.js';
import type { Headers } from './headers.js';
import { readHeaders, splitSection } from './parse.js';

export const SDP_TYPE = 'application/sdp';

const MAX_NESTING = 2;
/** RFC 2046 §5.1.1. */
const MAX_BOUNDARY_LENGTH = 70;

interface Entity {
  readonly headers: Headers;
  readonly body: Buffer;
}

/** The session description in a message, whether it is the whole body or one part of it (RFC 5621). */
export function findSdp({ headers, body }: Entity, depth = 0): string | undefined {
  if (body.length === 0) return undefined;
  const { type, params } = contentType(headers);
  if (type === SDP_TYPE) return body.toString();
  if (!type.startsWith('multipart/') || depth >= MAX_NESTING) return undefined;
  for (const part of parts(body, unquote(parseParams(params).get('boundary') ?? ''))) {
    const sdp = findSdp(part, depth + 1);
    if (sdp !== undefined) return sdp;
  }
  return undefined;
}

/** False when the body is of a type that we can neither read nor ignore (RFC 3261 §8.2.3). */
export function isBodyAcceptable({ headers, body }: Entity): boolean {
  if (body.length === 0) return true;
  const { type } = contentType(headers);
  if (type === SDP_TYPE || type.startsWith('multipart/')) return true;
  return parseParams(headers.get('Content-Disposition') ?? '').get('handling') === 'optional';
}

function contentType(headers: Headers): { type: string; params: string } {
  const [type, params] = cut(headers.get('Content-Type') ?? '', ';');
  return { type: type.trim().toLowerCase(), params };
}

function* parts(body: Buffer, boundary: string): Generator<Entity> {
  if (boundary === '' || boundary.length > MAX_BOUNDARY_LENGTH) {
    throw new SipParseError('bad_body', 'Bad multipart boundary');
  }
  // Latin-1 maps bytes to characters one to one, so a binary part such as ISUP survives.
  for (const chunk of `\n${body.toString('latin1')}`.split(`\n--${boundary}`).slice(1)) {
    if (chunk.startsWith('--')) return;
    const content = cut(chunk, '\n')[1].replace(/\r$/, '');
    if (!/(?:^|\n)\r?\n/.test(content)) continue;
    const { lines, rest } = splitSection(Buffer.from(content, 'latin1'));
    const { headers, intact } = readHeaders(lines);
    if (!intact) throw new SipParseError('bad_body', 'Malformed header line in a body part');
    yield { headers, body: rest };
  }
}
