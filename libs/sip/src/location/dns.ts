import type { SrvRecord } from 'node:dns';
import { lookup, Resolver } from 'node:dns/promises';

const CACHE_MS = 10_000;
const MAX_CACHED = 1000;
const LOOPBACK = ['127.0.0.1', '::1'];

export interface Dns {
  /** A and AAAA. Rejects when there are none. */
  addresses(host: string): Promise<string[]>;
  /** Empty when there are none, or no server says. */
  services(name: string): Promise<SrvRecord[]>;
  close?(): void;
}

/** Asks the given servers, or else the system's, and remembers each answer for a few seconds. */
export class CachingDns implements Dns {
  private readonly resolver = new Resolver({ timeout: 1000, tries: 2 });
  private readonly hosts = new Answers<string[]>();
  private readonly records = new Answers<SrvRecord[]>();

  constructor(private readonly servers: readonly string[] = []) {
    if (servers.length > 0) this.resolver.setServers(servers);
  }

  addresses(host: string): Promise<string[]> {
    return isLocalhost(host) ? Promise.resolve(LOOPBACK) : this.hosts.get(host, () => this.lookUp(host));
  }

  async services(name: string): Promise<SrvRecord[]> {
    if (isLocalhost(name) || isInvalid(name)) return [];
    return this.records.get(name, () => this.resolver.resolveSrv(name).catch(() => []));
  }

  close(): void {
    this.resolver.cancel();
  }

  private async lookUp(host: string): Promise<string[]> {
    if (isInvalid(host)) throw new Error(`${host} has no address`);
    // Only the system's own look-up reads the hosts file.
    if (this.servers.length === 0) {
      return (await lookup(host, { all: true, order: 'ipv4first' })).map(({ address }) => address);
    }
    const queries = [this.resolver.resolve4(host), this.resolver.resolve6(host)];
    const addresses = (await Promise.all(queries.map((query) => query.catch(() => [])))).flat();
    if (addresses.length === 0) throw new Error(`${host} has no address`);
    return addresses;
  }
}

/** RFC 6761 §6.3: no server is asked about these. */
function isLocalhost(name: string): boolean {
  return /(?:^|\.)localhost\.?$/i.test(name);
}

/** RFC 6761 §6.4. A WebSocket client's Contact is such a name. */
function isInvalid(name: string): boolean {
  return /(?:^|\.)invalid\.?$/i.test(name);
}

class Answers<T> {
  private readonly entries = new Map<string, { untilMs: number; answer: Promise<T> }>();

  get(name: string, ask: () => Promise<T>): Promise<T> {
    const nowMs = performance.now();
    const known = this.entries.get(name);
    if (known && known.untilMs > nowMs) return known.answer;
    if (this.entries.size >= MAX_CACHED) this.entries.clear();
    const answer = ask();
    this.entries.set(name, { untilMs: nowMs + CACHE_MS, answer });
    answer.catch(() => this.entries.delete(name));
    return answer;
  }
}
