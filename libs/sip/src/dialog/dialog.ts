import { createRequest, type Content } from '../message/compose.js';
import { SipParseError, unlessMalformed } from '../message/errors.js';
import type { SipMessage, SipRequest, SipResponse } from '../message/message.js';
import { parseNameAddress, type NameAddress } from '../message/name-address.js';
import { DEFAULT_PORT, type Endpoint } from '../transport/transport.js';
import { isBehindNat } from './nat.js';

export function dialogId(callId: string, localTag: string, remoteTag: string): string {
  return `${callId}\n${localTag}\n${remoteTag}`;
}

interface Parties {
  readonly callId: string;
  /** The From and To of the requests that we send, tags included. */
  readonly local: string;
  readonly remote: string;
}

/** RFC 3261 §12: the state that lets two user agents go on exchanging requests. */
export class Dialog {
  private routes: readonly NameAddress[] = [];
  private localCSeq = 0;
  private remoteCSeq = -1;

  private constructor(
    readonly id: string,
    private readonly parties: Parties,
    private target: string,
    private targetEndpoint: Endpoint,
  ) {}

  /** RFC 3261 §12.1.1. Throws `SipParseError` for a malformed Record-Route. */
  static asCallee(invite: SipRequest, source: Endpoint, localTag: string): Dialog {
    const { callId } = invite;
    const local = `${invite.required('To')};tag=${localTag}`;
    const parties = { callId, local, remote: invite.required('From') };
    const dialog = new Dialog(
      dialogId(callId, localTag, invite.fromTag),
      parties,
      invite.from.uriText,
      source,
    );
    dialog.remoteCSeq = invite.cseq.number;
    dialog.routes = recordedRoutes(invite);
    dialog.refreshTarget(invite, source);
    return dialog;
  }

  /** RFC 3261 §12.1.2. */
  static asCaller(invite: SipRequest, response: SipResponse, source: Endpoint): Dialog {
    const { callId } = invite;
    const parties = { callId, local: invite.required('From'), remote: response.required('To') };
    const dialog = new Dialog(dialogId(callId, invite.fromTag, response.toTag), parties, invite.uri, source);
    dialog.localCSeq = invite.cseq.number;
    dialog.followResponse(response, source);
    return dialog;
  }

  /** Where the next request goes. The address may be a host name. */
  get nextHop(): Endpoint {
    const [route] = this.routes;
    return route ? endpointOf(route) : this.targetEndpoint;
  }

  /** RFC 3261 §13.2.2.4. A response cannot be refused, so routes that cannot be read count as none. */
  followResponse(response: SipResponse, source: Endpoint): void {
    this.routes = unlessMalformed(() => recordedRoutes(response).reverse()) ?? [];
    this.refreshTarget(response, source);
  }

  /** RFC 3261 §12.2.2. With no usable Contact the target stays as it was. */
  refreshTarget(message: SipMessage, source: Endpoint): void {
    const [value] = message.headers.list('Contact');
    const contact = value === undefined ? undefined : unlessMalformed(() => parseRoutable(value));
    if (!contact) return;
    this.target = contact.uriText;
    this.targetEndpoint = isBehindNat(contact.uri, message, source) ? source : endpointOf(contact);
  }

  /** RFC 3261 §12.2.2: false when the request is out of order. */
  advance(request: SipRequest): boolean {
    if (request.cseq.number <= this.remoteCSeq) return false;
    this.remoteCSeq = request.cseq.number;
    return true;
  }

  /** RFC 3261 §12.2.1.1. Only an ACK gives `cseq`, which is that of its INVITE. */
  createRequest(method: string, via: string, content?: Content, cseq = ++this.localCSeq): SipRequest {
    const { callId, local: from, remote: to } = this.parties;
    const [first] = this.routes;
    const path = this.routes.map((route) => route.uriText);
    // A strict router expects itself in the Request-URI, and the target as the last route.
    const strict = first !== undefined && !first.uri.params.has('lr');
    const uri = strict ? first.uriText : this.target;
    const routes = (strict ? [...path.slice(1), this.target] : path).map((hop) => `<${hop}>`);
    return createRequest({ method, uri, via, from, to, callId, cseq, routes }, content);
  }
}

function recordedRoutes(message: SipMessage): NameAddress[] {
  return message.headers.list('Record-Route').map(parseRoutable);
}

function parseRoutable(value: string): NameAddress {
  const address = parseNameAddress(value);
  if (address.uri.host === '') throw new SipParseError('bad_uri', 'A route needs a SIP URI');
  return address;
}

function endpointOf({ uri }: NameAddress): Endpoint {
  return { address: uri.host, port: uri.port ?? DEFAULT_PORT };
}
