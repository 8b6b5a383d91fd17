import ipaddr from 'ipaddr.js';
import type { Trunk } from '#calls';
import type { Endpoint } from '#sip';

type Range = [ipaddr.IPv4 | ipaddr.IPv6, number];

export type MatchedTrunk = Pick<
  Trunk,
  'id' | 'port' | 'allowedIps' | 'authentication' | 'register' | 'username' | 'fromUser'
>;

/** What a request says about the registration that it came by. */
export interface Hints {
  /** Our own parameter, if the peer kept it in the Request-URI. */
  readonly line?: string | undefined;
  /** Of the Request-URI and To. */
  readonly users?: readonly (string | undefined)[];
}

interface Entry<T> {
  readonly trunk: T;
  readonly endpoints: readonly Endpoint[];
  readonly allowed: readonly Range[];
}

/** Finds the trunks that an address belongs to. */
export class TrunkMatcher<T extends MatchedTrunk> {
  private readonly entries: readonly Entry<T>[];

  /** `endpointsOf` gives where a trunk is known to listen. Between equal matches, the earlier trunk wins. */
  constructor(trunks: readonly T[], endpointsOf: (trunk: T) => readonly Endpoint[]) {
    this.entries = trunks.map((trunk) => ({
      trunk,
      endpoints: endpointsOf(trunk),
      allowed: trunk.allowedIps.map(parseRange),
    }));
  }

  /** The port is only a hint: carriers often send from another than they listen on. */
  match(source: Endpoint, { line, users = [] }: Hints = {}): T | undefined {
    const candidates = this.at(source.address);
    const tests: ((entry: Entry<T>) => boolean)[] = [
      ({ trunk }) => trunk.register && trunk.id === line,
      ({ trunk }) => trunk.register && users.includes(accountOf(trunk)),
      (entry) => listensOn(entry, source),
      ({ trunk }) => trunk.authentication === 'address',
    ];
    for (const test of tests) {
      const entry = candidates.find(test);
      if (entry) return entry.trunk;
    }
    return candidates[0]?.trunk;
  }

  /** Whether a trunk is at this very port, and not merely at the address. */
  listensAt(endpoint: Endpoint): boolean {
    return this.at(endpoint.address).some((entry) => listensOn(entry, endpoint));
  }

  /** Whether a trunk that authenticates by digest may do so from an address. */
  allows({ allowedIps }: T, address: string): boolean {
    return allowedIps.length === 0 || inAny(allowedIps.map(parseRange), ipaddr.process(address));
  }

  private at(address: string): Entry<T>[] {
    const ip = ipaddr.process(address);
    const text = ip.toString();
    return this.entries.filter(
      ({ endpoints, allowed }) => endpoints.some((known) => known.address === text) || inAny(allowed, ip),
    );
  }
}

/** The user that we register as. */
export function accountOf({ fromUser, username }: MatchedTrunk): string {
  return fromUser ?? username ?? '';
}

export function isLoopback(address: string): boolean {
  return ipaddr.process(address).range() === 'loopback';
}

function listensOn({ trunk, endpoints }: Entry<MatchedTrunk>, { address, port }: Endpoint): boolean {
  return trunk.port === port || endpoints.some((known) => known.port === port && known.address === address);
}

function parseRange(text: string): Range {
  return ipaddr.parseCIDR(text.includes('/') ? text : `${text}/${text.includes(':') ? 128 : 32}`);
}

function inAny(ranges: readonly Range[], ip: Range[0]): boolean {
  return ranges.some(([network, bits]) => network.kind() === ip.kind() && ip.match(network, bits));
}
