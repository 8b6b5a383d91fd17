import { createRequest, type Content } from '../message/compose.js';
import { SipParseError, unlessMalformed } from '../message/errors.js';
import type { SipMessage, SipRequest, SipResponse } from '../message/message.js';
import { parseNameAddress, type NameAddress } from '../message/name-address.js';
import type { Uri } from '../message/uri.js';
import type { Hop } from '../transport/hop.js';
import type { Flow } from '../transport/transport.js';
import { isBehindNat } from './nat.js';
import { nextHop } from './next-hop.js';

export function dialogId(callId: string, localTag: string, remoteTag: string): string {
  return `${callId}\n${localTag}\n${remoteTag}`;
}

interface Parties {
  readonly callId: string;
  /** The From and To of the requests that we send, tags included. */
  readonly local: string;
  readonly remote: string;
}

interface Tags {
  readonly local: string;
  readonly remote: string;
}

/** RFC 3261 §12: the state that lets two user agents go on exchanging requests. */
export class Dialog {
  readonly id: string;
  private routes: readonly NameAddress[] = [];
  /** The peer's Contact, unless it cannot be reached there. */
  private contact: Uri | undefined;
  private pinned = false;
  private localCSeq = 0;
  private remoteCSeq = -1;

  private constructor(
    private readonly parties: Parties,
    readonly tags: Tags,
    private target: string,
    private flow: Flow,
    private readonly dialled?: Hop,
  ) {
    this.id = dialogId(parties.callId, tags.local, tags.remote);
  }

  /** RFC 3261 §12.1.1. Throws `SipParseError` for a malformed Record-Route. */
  static asCallee(invite: SipRequest, source: Flow, localTag: string): Dialog {
    const local = `${invite.required('To')};tag=${localTag}`;
    const parties = { callId: invite.callId, local, remote: invite.required('From') };
    const dialog = new Dialog(
      parties,
      { local: localTag, remote: invite.fromTag },
      invite.from.uriText,
      source,
    );
    dialog.remoteCSeq = invite.cseq.number;
    dialog.routes = recordedRoutes(invite);
    dialog.refreshTarget(invite, source);
    return dialog;
  }

  /** RFC 3261 §12.1.2. */
  static asCaller(invite: SipRequest, response: SipResponse, source: Flow, dialled: Hop): Dialog {
    const parties = {
      callId: invite.callId,
      local: invite.required('From'),
      remote: response.required('To'),
    };
    const tags = { local: invite.fromTag, remote: response.toTag };
    const dialog = new Dialog(parties, tags, invite.uri, source, dialled);
    dialog.localCSeq = invite.cseq.number;
    dialog.followResponse(response, source);
    return dialog;
  }

  get role(): 'caller' | 'callee' {
    return this.dialled ? 'caller' : 'callee';
  }

  get nextHop(): Hop {
    const uri = this.pinned ? undefined : (this.routes[0]?.uri ?? this.contact);
    return nextHop({ uri, flow: this.flow, dialled: this.dialled });
  }

  /** From now on the peer cannot aim our requests anywhere but at itself. */
  pin(): void {
    this.pinned = true;
  }

  /** RFC 3261 §13.2.2.4. A response cannot be refused, so routes that cannot be read count as none. */
  followResponse(response: SipResponse, source: Flow): void {
    this.routes = unlessMalformed(() => recordedRoutes(response).reverse()) ?? [];
    this.refreshTarget(response, source);
  }

  /** RFC 3261 §12.2.2. With no usable Contact the target stays as it was. */
  refreshTarget(message: SipMessage, source: Flow): void {
    this.flow = source;
    const [value] = message.headers.list('Contact');
    const contact = value === undefined ? undefined : unlessMalformed(() => parseRoutable(value));
    if (!contact) return;
    this.target = contact.uriText;
    this.contact = isBehindNat(contact.uri, message, source) ? undefined : contact.uri;
  }

  /** RFC 3261 §12.2.2: false when the request is out of order. */
  advance(request: SipRequest, source: Flow): boolean {
    if (request.cseq.number <= this.remoteCSeq) return false;
    this.remoteCSeq = request.cseq.number;
    // A peer that has had to connect again is now on the new connection.
    if (source.transport !== 'udp' && source.transport === this.flow.transport) this.flow = source;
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
