import { isIP } from 'node:net';
import type { Uri } from '../message/uri.js';
import type { Hop } from '../transport/hop.js';
import type { Flow, TransportName } from '../transport/transport.js';
import { isPrivateAddress } from './nat.js';

/** What decides where the requests of a dialog go. */
export interface Path {
  /** The first route, or else the peer's Contact. Undefined when only the flow leads to the peer. */
  readonly uri: Uri | undefined;
  /** Where the peer was last heard from. */
  readonly flow: Flow;
  /** Where we sent the INVITE, if we did. */
  readonly dialled: Hop | undefined;
}

/** RFC 3261 §12.2.1.1, with the connection reuse that peers behind a NAT or a firewall depend on. */
export function nextHop({ uri, flow, dialled }: Path): Hop {
  // RFC 7118 §5: a WebSocket client makes up its host, and cannot be connected to.
  const webSocket = flow.transport.startsWith('ws') || uri?.params.get('transport')?.startsWith('ws');
  if (!uri || webSocket) {
    if (flow.transport === 'udp') return flow;
    return { ...flow, tls: dialled?.tls, reuse: flow, existingOnly: dialled?.existingOnly ?? !dialled };
  }
  const named = isIP(uri.host) === 0;
  const transport = transportOf(uri, flow);
  const tls = transport === 'tls' ? { ...dialled?.tls, ...(named && { serverName: uri.host }) } : undefined;
  // The connection leads to a proxy that has left the path.
  const elsewhere = !named && uri.host !== flow.address && !isPrivateAddress(uri.host);
  const reuse = flow.transport === 'udp' || elsewhere ? undefined : flow;
  return { address: uri.host, port: uri.port, transport, tls, reuse };
}

/** A dialog that began over TLS stays on it whatever the URI says, since its SDP may hold keys. */
function transportOf({ scheme, params }: Uri, flow: Flow): TransportName {
  const asked = params.get('transport')?.toLowerCase();
  if (scheme === 'sips' || asked === 'tls' || flow.transport === 'tls') return 'tls';
  return asked === 'tcp' || asked === 'udp' ? asked : flow.transport;
}
