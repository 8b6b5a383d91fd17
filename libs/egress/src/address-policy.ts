import ipaddr from 'ipaddr.js';
import type { Mode } from '#platform';

/** Why a tenant's request may not go to this IP address, or undefined if it may. */
export type AddressPolicy = (ip: string, scheme: 'http:' | 'https:') => string | undefined;

const GLOBAL_UNICAST_V6 = ipaddr.parseCIDR('2000::/3');

/** Public addresses over HTTPS. Local mode also allows loopback, over plain HTTP too. */
export function addressPolicy(mode: Mode): AddressPolicy {
  return (ip, scheme) => {
    const kind = kindOf(ip);
    if (kind === 'loopback' && mode === 'local') return undefined;
    if (kind !== 'public') return `it leads to a ${kind} address`;
    return scheme === 'https:' ? undefined : 'it must use https';
  };
}

function kindOf(ip: string): 'public' | 'loopback' | 'link-local' | 'private' | 'reserved' {
  // `process` unwraps an IPv4 address that is written as IPv6.
  const address = ipaddr.process(ip);
  switch (address.range()) {
    case 'unicast':
      return address.kind() === 'ipv4' || address.match(GLOBAL_UNICAST_V6) ? 'public' : 'reserved';
    case 'loopback':
      return 'loopback';
    case 'linkLocal':
      return 'link-local';
    case 'private':
    case 'uniqueLocal':
    case 'carrierGradeNat':
      return 'private';
    default:
      // Multicast, documentation ranges, and the tunnels (NAT64, 6to4, Teredo) that can wrap a private address.
      return 'reserved';
  }
}
