import { isIP, SocketAddress } from 'node:net';
import type { Clock } from '../time/clock.js';
import type { Hop } from '../transport/hop.js';
import { DEFAULT_PORT, DEFAULT_TLS_PORT, type Endpoint, type Flow } from '../transport/transport.js';
import type { Dns } from './dns.js';
import { inSrvOrder } from './srv-order.js';

const LOOKUP_TIMEOUT_MS = 5000;
/** Whoever owns a name decides how many records it has. */
const MAX_TARGETS = 16;

const SERVICES: Partial<Record<Flow['transport'], string>> = {
  udp: '_sip._udp',
  tcp: '_sip._tcp',
  tls: '_sips._tcp',
};

/** RFC 3263 §4.2: from a hop to the addresses to try. The hop names its transport, so NAPTR is not asked. */
export class Locator {
  constructor(
    private readonly dns: Dns,
    private readonly clock: Clock,
    /** Whether we have a socket of that address's IP version. */
    private readonly reaches: (address: string) => boolean,
  ) {}

  /** Undefined when the hop has a host name. */
  literal(hop: Hop): (Hop & Flow) | undefined {
    const version = isIP(hop.address);
    if (version === 0) return undefined;
    // One IPv6 address has many spellings, and connections are found by the system's.
    const { address } = version === 4 ? hop : new SocketAddress({ address: hop.address, family: 'ipv6' });
    return { ...hop, address, port: portOf(hop), transport: hop.transport ?? 'udp' };
  }

  /** At least one address, in the order to try them; or it rejects. */
  async locate(hop: Hop): Promise<(Hop & Flow)[]> {
    const literal = this.literal(hop);
    if (literal) return [literal];
    if (hop.existingOnly === true || hop.transport?.startsWith('ws'))
      throw new Error('The peer has no open connection');
    const endpoints = (await this.inTime(hop.address, this.endpointsOf(hop))).filter(({ address }) =>
      this.reaches(address),
    );
    if (endpoints.length === 0) throw new Error(`${hop.address} has no address that we can reach`);
    const { transport = 'udp' } = hop;
    // RFC 5922 §4: the certificate is for the name that was asked for, not for what DNS made of it.
    const tls =
      transport === 'tls' ? { ...hop.tls, serverName: hop.tls?.serverName ?? hop.address } : undefined;
    return endpoints.slice(0, MAX_TARGETS).map((endpoint) => ({ ...hop, ...endpoint, transport, tls }));
  }

  private async endpointsOf(hop: Hop): Promise<Endpoint[]> {
    const service = hop.port === undefined ? SERVICES[hop.transport ?? 'udp'] : undefined;
    const records = service ? await this.dns.services(`${service}.${hop.address}`) : [];
    if (records.length === 0) return this.endpointsAt(hop.address, portOf(hop));
    // RFC 2782: a target of "." says that there is no such service.
    const targets = inSrvOrder(records).filter(({ name }) => name !== '' && name !== '.');
    const found = targets
      .slice(0, MAX_TARGETS)
      .map(({ name, port }) => this.endpointsAt(name, port).catch(() => []));
    return (await Promise.all(found)).flat();
  }

  private async endpointsAt(host: string, port: number): Promise<Endpoint[]> {
    return (await this.dns.addresses(host)).map((address) => ({ address, port }));
  }

  private async inTime<T>(host: string, answer: Promise<T>): Promise<T> {
    const { promise: tooSlow, reject } = Promise.withResolvers<never>();
    const cancel = this.clock.after(LOOKUP_TIMEOUT_MS, () =>
      reject(new Error(`Looking up ${host} timed out`)),
    );
    try {
      return await Promise.race([answer, tooSlow]);
    } finally {
      cancel();
    }
  }
}

function portOf({ port, transport }: Hop): number {
  return port ?? (transport === 'tls' ? DEFAULT_TLS_PORT : DEFAULT_PORT);
}
