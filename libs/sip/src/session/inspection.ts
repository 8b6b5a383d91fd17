import { findSdp, isBodyAcceptable, SDP_TYPE } from '../message/body.js';
import type { ResponseContent } from '../message/compose.js';
import { unlessMalformed } from '../message/errors.js';
import type { HeaderLine } from '../message/headers.js';
import type { SipMessage, SipRequest } from '../message/message.js';
import { chooseAudio, type NegotiatedMedia, type PeerAudio } from '../sdp/audio.js';
import { parseSdp } from '../sdp/description.js';

const SUPPORTED_METHODS = ['INVITE', 'ACK', 'CANCEL', 'BYE', 'UPDATE', 'OPTIONS'];
const OTHER_METHODS = ['REGISTER', 'PRACK', 'INFO', 'REFER', 'SUBSCRIBE', 'NOTIFY', 'PUBLISH', 'MESSAGE'];
const ACCEPT: HeaderLine = ['Accept', `${SDP_TYPE}, multipart/mixed`];

export const ALLOW: HeaderLine = ['Allow', SUPPORTED_METHODS.join(', ')];
export const CAPABILITIES: ResponseContent = { headers: [ALLOW, ACCEPT] };

interface Refusal extends ResponseContent {
  readonly status: number;
}

/** RFC 3261 §8.2.1 to §8.2.3: what any request must pass, in a dialog or not. */
export function inspect(request: SipRequest): Refusal | undefined {
  const { method } = request;
  if (!SUPPORTED_METHODS.includes(method)) {
    return { status: OTHER_METHODS.includes(method) ? 405 : 501, headers: [ALLOW] };
  }
  if (!/^(?:sips?|tel):/i.test(request.uri)) return { status: 416 };
  const required = request.headers.list('Require');
  if (required.length > 0) return { status: 420, headers: [['Unsupported', required.join(', ')]] };
  // A BYE may carry ISUP or statistics, and refusing it would leave the call up.
  if (method !== 'BYE' && !isBodyAcceptable(request)) return { status: 415, headers: [ACCEPT] };
  return undefined;
}

/** Throws `SipParseError` for a malformed body. */
export function readOffer(message: SipMessage, ipVersion: number): PeerAudio | 'absent' | 'unusable' {
  const sdp = findSdp(message);
  return sdp === undefined ? 'absent' : (chooseAudio(parseSdp(sdp), ipVersion) ?? 'unusable');
}

/** An answer cannot be refused, so a malformed one is merely unusable. */
export function readAnswer(message: SipMessage, ipVersion: number): NegotiatedMedia | 'absent' | 'unusable' {
  const audio = unlessMalformed(() => readOffer(message, ipVersion)) ?? 'unusable';
  return typeof audio === 'string' ? audio : audio.media;
}
