import { hash, randomBytes } from 'node:crypto';
import { SDP_TYPE } from './body.js';
import { unlessMalformed } from './errors.js';
import { Headers, type HeaderLine } from './headers.js';
import { SipRequest, SipResponse } from './message.js';
import { phraseFor } from './status.js';

/** What a message carries besides the headers that place it in its transaction and dialog. */
export interface Content {
  readonly headers?: readonly HeaderLine[];
  readonly sdp?: string | undefined;
  /** A body that is not SDP. */
  readonly body?: { readonly type: string; readonly text: string };
}

export interface ResponseContent extends Content {
  readonly phrase?: string;
  /** Used when the request's To has no tag. */
  readonly toTag?: string;
}

interface RequestFields {
  readonly method: string;
  readonly uri: string;
  readonly via: string;
  readonly from: string;
  readonly to: string;
  readonly callId: string;
  readonly cseq: number;
  readonly routes?: readonly string[];
}

const TOKEN_LENGTH = 32;
/** Asking for random bytes costs far more than slicing them. */
let unusedTokens = '';

/** An unguessable value for a tag, a branch or a Call-ID. */
export function randomToken(): string {
  if (unusedTokens === '') unusedTokens = randomBytes(32 * TOKEN_LENGTH).toString('hex');
  const token = unusedTokens.slice(0, TOKEN_LENGTH);
  unusedTokens = unusedTokens.slice(TOKEN_LENGTH);
  return token;
}

export function createRequest(fields: RequestFields, content: Content = {}): SipRequest {
  const headers = new Headers([['Via', fields.via]]);
  headers.add('Max-Forwards', '70');
  for (const route of fields.routes ?? []) headers.add('Route', route);
  headers.add('From', fields.from);
  headers.add('To', fields.to);
  headers.add('Call-ID', fields.callId);
  headers.add('CSeq', `${fields.cseq} ${fields.method}`);
  return new SipRequest(fields.method, fields.uri, headers, attach(headers, content));
}

/** A CANCEL, or the ACK of a failure: both share the INVITE's branch (RFC 3261 §9.1, §17.1.1.3). */
export function createCompanion(method: 'ACK' | 'CANCEL', invite: SipRequest, to: string): SipRequest {
  return createRequest({
    method,
    uri: invite.uri,
    via: invite.required('Via'),
    from: invite.required('From'),
    to,
    callId: invite.callId,
    cseq: invite.cseq.number,
    routes: invite.headers.all('Route'),
  });
}

/** RFC 3261 §8.2.6. It copies headers as text, so it also serves a request that is malformed. */
export function createResponse(
  request: SipRequest,
  status: number,
  content: ResponseContent = {},
): SipResponse {
  const headers = new Headers();
  headers.copy('Via', request.headers);
  const needsTag = status > 100 && unlessMalformed(() => request.toTag) === '';
  for (const name of ['From', 'To', 'Call-ID', 'CSeq']) {
    const value = request.headers.get(name);
    if (value === undefined) continue;
    const tag = name === 'To' && needsTag ? `;tag=${content.toTag ?? statelessTag(request)}` : '';
    headers.add(name, value + tag);
  }
  return new SipResponse(status, content.phrase ?? phraseFor(status), headers, attach(headers, content));
}

/** RFC 3261 §8.2.7: a repeat of the request must get the same tag. */
function statelessTag(request: SipRequest): string {
  return hash('sha256', `${request.branch} ${request.headers.get('Call-ID') ?? ''}`).slice(0, 16);
}

function attach(headers: Headers, content: Content): Buffer | undefined {
  for (const [name, value] of content.headers ?? []) headers.add(name, value);
  const body = content.sdp === undefined ? content.body : { type: SDP_TYPE, text: content.sdp };
  if (!body) return undefined;
  headers.add('Content-Type', body.type);
  return Buffer.from(body.text);
}
