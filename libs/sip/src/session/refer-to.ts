import { SipParseError } from '../message/errors.js';
import { cut, parseParams } from '../message/grammar.js';
import type { SipRequest } from '../message/message.js';
import { parseNameAddress } from '../message/name-address.js';
import { parseUri, type Uri } from '../message/uri.js';
import type { Replaces } from './call.js';

/** RFC 3515 §2.4.1. Throws `SipParseError`. */
export function readReferTo(refer: SipRequest): { target: Uri; replaces: Replaces | undefined } {
  const [value, ...others] = refer.headers.list('Refer-To');
  if (value === undefined) throw new SipParseError('missing_header', 'Missing Refer-To');
  if (others.length > 0) throw new SipParseError('bad_header', 'More than one Refer-To');
  const [uri, uriHeaders] = cut(parseNameAddress(value).uriText, '?');
  const replaces = uriHeaders
    .split('&')
    .map((header) => cut(header, '='))
    .find(([name]) => name.toLowerCase() === 'replaces');
  return { target: parseUri(uri), replaces: replaces && parseReplaces(unescape(replaces[1])) };
}

/** RFC 3891 §6.1. Throws `SipParseError`. */
export function parseReplaces(text: string): Replaces {
  const [head, tail] = cut(text, ';');
  const params = parseParams(tail);
  const [callId, toTag, fromTag] = [head.trim(), params.get('to-tag'), params.get('from-tag')];
  if (!callId || !toTag || !fromTag || /[\s\0]/.test(callId + toTag + fromTag)) throw malformedReplaces();
  return { callId, toTag, fromTag };
}

function unescape(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    throw malformedReplaces();
  }
}

function malformedReplaces(): SipParseError {
  return new SipParseError('bad_header', 'Malformed Replaces');
}
