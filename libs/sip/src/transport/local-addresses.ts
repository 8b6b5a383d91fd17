import { isIP } from 'node:net';
import { randomToken } from '../message/compose.js';
import { SipRequest, type SipMessage } from '../message/message.js';
import { formatHostPort, formatSipUri } from '../message/uri.js';
import { ipVersionOf, type Flow, type Listener, type TransportName } from './transport.js';

interface Local extends Flow {
  /** Where the socket is bound. `address` is what peers are told. */
  readonly bound: string;
}

/** How we name ourselves on each transport and IP version. */
export class LocalAddresses {
  /** The first listener. Messages are written for it, and `adapt` mends those that leave another way. */
  readonly primary: Flow;
  readonly contact: string;
  readonly locals: readonly Local[];
  private readonly viaPrefix: string;

  constructor(listeners: readonly Listener[], advertisedIps: readonly string[]) {
    this.locals = listeners.map((listener) => {
      const { address: bound, port } = listener.local;
      const address = advertisedIps.find((ip) => ipVersionOf(ip) === ipVersionOf(bound)) ?? bound;
      if (isIP(address) === 0 || address === '0.0.0.0' || address === '::') {
        throw new Error(`Peers cannot reach ${address}: set advertisedIp to an IP address of ours`);
      }
      return { address, port, bound, transport: 'transport' in listener ? listener.transport : 'udp' };
    });
    const [primary] = this.locals;
    if (!primary) throw new Error('A user agent needs a listener');
    this.primary = primary;
    this.contact = `<${uriOf(primary)}>`;
    const sentBy = formatHostPort({ host: primary.address, port: primary.port });
    this.viaPrefix = `SIP/2.0/${primary.transport.toUpperCase()} ${sentBy};rport;branch=z9hG4bK`;
  }

  /** Whether we have an address of the same IP version. */
  reaches(address: string): boolean {
    return this.locals.some(({ bound }) => ipVersionOf(bound) === ipVersionOf(address));
  }

  /** Our end of a flow. */
  facing({ address, transport }: Flow): Local {
    return this.of(transport, ipVersionOf(address));
  }

  /** With no listener for the transport, a peer can only use the connection that we opened. */
  of(transport: TransportName, version: 4 | 6): Local {
    let nearest: Local | undefined;
    for (const local of this.locals) {
      if (ipVersionOf(local.bound) !== version) continue;
      if (local.transport === transport) return local;
      nearest ??= local;
    }
    if (!nearest) throw new Error(`We have no IPv${version} address`);
    return { ...nearest, transport };
  }

  newVia(): string {
    return this.viaPrefix + randomToken();
  }

  /** Makes our Via and Contact right for the flow that the message is about to leave on. */
  adapt(message: SipMessage, flow: Flow): void {
    const local = this.facing(flow);
    if (local === this.primary) return;
    if (message instanceof SipRequest) {
      const { params } = message.via;
      message.via = {
        protocol: local.transport.toUpperCase(),
        host: local.address,
        port: local.port,
        // RFC 5923: the peer may send its own requests down this connection.
        params: local.transport === 'tls' ? new Map(params).set('alias', '') : params,
      };
    }
    const contact = message.headers.get('Contact');
    if (contact?.startsWith(this.contact)) {
      message.headers.replaceTop('Contact', `<${uriOf(local)}>${contact.slice(this.contact.length)}`);
    }
  }
}

/** The URI that leads to an address by a transport. RFC 7118 §5.2 has one name for both kinds of WebSocket. */
export function uriOf(
  { address, port, transport }: Flow,
  user?: string,
  params: Readonly<Record<string, string>> = {},
): string {
  const named = transport === 'udp' ? {} : { transport: transport === 'wss' ? 'ws' : transport };
  return formatSipUri({
    user,
    host: address,
    port,
    params: new Map(Object.entries({ ...named, ...params })),
  });
}
