import { isBodyAcceptable, SDP_TYPE } from '../message/body.js';
import type { ResponseContent } from '../message/compose.js';
import type { HeaderLine } from '../message/headers.js';
import type { SipMessage, SipRequest } from '../message/message.js';

const CALL_METHODS = ['INVITE', 'ACK', 'CANCEL', 'BYE', 'UPDATE', 'PRACK', 'INFO', 'REFER', 'OPTIONS'];
const OTHER_METHODS = ['SUBSCRIBE', 'NOTIFY', 'PUBLISH', 'MESSAGE'];
/** The body of any other is read by its own rules or ignored: refusing a BYE's would leave the call up. */
const OFFER_METHODS = ['INVITE', 'UPDATE', 'PRACK'];
const DIALOG_OPTIONS = ['timer', 'replaces', 'norefersub'];
const OPTIONS = ['100rel', ...DIALOG_OPTIONS];
const ACCEPT: HeaderLine = ['Accept', `${SDP_TYPE}, multipart/mixed, application/dtmf-relay`];

export const ALLOW: HeaderLine = ['Allow', CALL_METHODS.join(', ')];
export const SUPPORTED: HeaderLine = ['Supported', OPTIONS.join(', ')];
/** A re-INVITE is answered at once, so it invites no reliable provisional response. */
export const SUPPORTED_IN_DIALOG: HeaderLine = ['Supported', DIALOG_OPTIONS.join(', ')];
export const CAPABILITIES: ResponseContent = { headers: [ALLOW, ACCEPT, SUPPORTED] };

export interface Refusal extends ResponseContent {
  readonly status: number;
}

/** RFC 3261 §8.2.1 to §8.2.3: what any request must pass, in a dialog or not. */
export function inspect(request: SipRequest): Refusal | undefined {
  const { method } = request;
  if (!CALL_METHODS.includes(method) && method !== 'REGISTER') {
    return { status: OTHER_METHODS.includes(method) ? 405 : 501, headers: [ALLOW] };
  }
  if (!/^(?:sips?|tel):/i.test(request.uri)) return { status: 416 };
  const unsupported = request.headers.list('Require').filter((tag) => !OPTIONS.includes(tag.toLowerCase()));
  if (unsupported.length > 0) return { status: 420, headers: [['Unsupported', unsupported.join(', ')]] };
  if (OFFER_METHODS.includes(method) && !isBodyAcceptable(request)) return { status: 415, headers: [ACCEPT] };
  return undefined;
}

/** Whether a header that lists option tags or methods has this one, given in lower case. */
export function namesOption(message: SipMessage, header: string, option: string): boolean {
  return message.headers.list(header).some((tag) => tag.toLowerCase() === option);
}
