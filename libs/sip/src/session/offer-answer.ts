import { findSdp } from '../message/body.js';
import { unlessMalformed } from '../message/errors.js';
import type { SipMessage } from '../message/message.js';
import { chooseAudio, type IpVersion, type NegotiatedMedia, type PeerAudio } from '../sdp/audio.js';
import { parseSdp } from '../sdp/description.js';
import type { LocalDescription } from '../sdp/local-description.js';

/** Throws `SipParseError` for a malformed body. */
export function readOffer(message: SipMessage, ipVersion?: IpVersion): PeerAudio | 'absent' | 'unusable' {
  const sdp = findSdp(message);
  return sdp === undefined ? 'absent' : (chooseAudio(parseSdp(sdp), ipVersion) ?? 'unusable');
}

/** An answer cannot be refused, so a malformed one is merely unusable. */
export function takeAnswer(
  message: SipMessage,
  description: LocalDescription,
): NegotiatedMedia | 'absent' | 'unusable' {
  const answer = unlessMalformed(() => readOffer(message, description.ipVersion)) ?? 'unusable';
  return typeof answer === 'string' ? answer : (description.takeAnswer(answer) ?? 'unusable');
}
