import { BlockList, isIP } from 'node:net';
import { SipRequest, type SipMessage } from '../message/message.js';
import type { HostPort } from '../message/uri.js';
import { DEFAULT_PORT, type Flow } from '../transport/transport.js';

const NOT_PUBLIC = new BlockList();
for (const [network, bits] of [
  ['0.0.0.0', 8],
  ['10.0.0.0', 8],
  ['100.64.0.0', 10],
  ['127.0.0.0', 8],
  ['169.254.0.0', 16],
  ['172.16.0.0', 12],
  ['192.0.0.0', 29],
  ['192.168.0.0', 16],
  ['::1', 128],
  ['fc00::', 7],
  ['fe80::', 10],
] as const) {
  NOT_PUBLIC.addSubnet(network, bits, isIP(network) === 6 ? 'ipv6' : 'ipv4');
}

/** True when the peer cannot be reached at its Contact, only at the `source` of its message. */
export function isBehindNat(contact: HostPort, message: SipMessage, source: Flow): boolean {
  // A connection comes from a port of its own, which says nothing about where the peer listens.
  if (source.transport === 'udp' && message instanceof SipRequest && namesOwnSocket(contact, message))
    return true;
  return contact.host !== source.address && isPrivateAddress(contact.host);
}

export function isPrivateAddress(host: string): boolean {
  const family = isIP(host);
  return family !== 0 && NOT_PUBLIC.check(host, family === 6 ? 'ipv6' : 'ipv4');
}

/** The Contact is the socket that sent the request, and `rport` says that we see that socket best. */
function namesOwnSocket(contact: HostPort, { via }: SipRequest): boolean {
  const samePort = (via.port ?? DEFAULT_PORT) === (contact.port ?? DEFAULT_PORT);
  return via.params.has('rport') && via.host === contact.host && samePort;
}
