import { Injectable } from '@nestjs/common';
import { CallSettings, RELOAD_TRUNKS, type Trunk, type TrunkContact, TrunkContacts, Trunks } from '#calls';
import { Chores, Logger, ModeSettings } from '#platform';
import { type Endpoint, type Flow, type Hop, hopOfUri, withUser } from '#sip';
import { SipAgent } from './sip-agent.js';
import { type Hints, isLoopback, TrunkMatcher } from './trunk-matcher.js';

/** Names the tenant on a sandbox call. The simulator copies it when it turns the call back to us. */
export const SANDBOX_HEADER = 'X-Tollwire-Sandbox';

/** One way to send a call on a trunk. `uri` and `routes` are there for a peer that registered to us. */
export interface TrunkHop {
  readonly hop: Hop & Flow;
  readonly uri?: string;
  readonly routes?: string[];
}

/** Where a trunk's `host` is, before DNS. */
export function hopOfHost(host: string, { port, transport, tlsCa }: Trunk): Hop {
  const tls = transport === 'tls' ? { serverName: host, ca: tlsCa ?? undefined } : undefined;
  return { address: host, port: port ?? undefined, transport, tls };
}

/** The trunks and their addresses. It says who a sender is from memory, so a stranger costs no query. */
@Injectable()
export class SipPeers {
  /** Every live registration of a peer with us, at any gateway. */
  contacts: readonly TrunkContact[] = [];
  private trunks: readonly Trunk[] = [];
  private matcher = new TrunkMatcher<Trunk>([], () => []);
  /** The last answer for each host, so that a DNS outage does not turn a carrier away. */
  private located = new Map<string, (Hop & Flow)[]>();

  constructor(
    private readonly sip: SipAgent,
    private readonly store: Trunks,
    private readonly trunkContacts: TrunkContacts,
    private readonly chores: Chores,
    private readonly settings: CallSettings,
    private readonly modeSettings: ModeSettings,
    private readonly log: Logger,
  ) {}

  async start(): Promise<void> {
    await this.load();
    await this.locateAll();
    await this.chores.run(RELOAD_TRUNKS, async () => {
      await this.load();
      // One slow name must not hold up the next change.
      void this.locateAll();
    });
  }

  isSimulator({ address, port }: Endpoint): boolean {
    return address === this.settings.simulator?.address && port === this.settings.simulator.port;
  }

  /** The trunk whose address this is. One that authenticates by digest has still to prove it. */
  trunkAt(source: Endpoint, hints?: Hints): Trunk | undefined {
    // Even if it shares its address with a real trunk, the simulator places no live call in production.
    if (this.modeSettings.mode !== 'local' && this.isSimulator(source)) return undefined;
    return this.matcher.match(source, hints);
  }

  /** The trunk that may answer a challenge by this name from this address. */
  digestTrunk(username: string | undefined, address: string): Trunk | undefined {
    const trunk = this.trunks.find((each) => each.authentication === 'digest' && each.username === username);
    return trunk && this.matcher.allows(trunk, address) ? trunk : undefined;
  }

  /** Whether a call sent there would reach a carrier. On loopback, where everything is, the port must match too. */
  isTrunk(endpoint: Endpoint): boolean {
    if (this.isSimulator(endpoint)) return true;
    return isLoopback(endpoint.address) ? this.matcher.listensAt(endpoint) : !!this.matcher.match(endpoint);
  }

  /** Where to send a call to `user`, in order. Empty when there is nowhere. */
  async hopsOf(trunk: Trunk, user?: string): Promise<TrunkHop[]> {
    const agent = await this.sip.ready;
    const contacts = trunk.authentication === 'digest' ? await this.trunkContacts.of([trunk.id]) : [];
    const registered = contacts.map(async ({ uri, path }) => {
      const hops = await agent.locate(hopOfUri(path));
      return hops.map((hop) => ({
        hop,
        uri: user === undefined ? uri : withUser(uri, user),
        routes: [path],
      }));
    });
    const atHost = (await this.locate(trunk)).map((hop) => ({ hop }));
    return [...(await Promise.all(registered)).flat(), ...atHost];
  }

  /** The addresses of a trunk's host, in the order to try them. */
  async locate(trunk: Trunk): Promise<(Hop & Flow)[]> {
    if (trunk.host === null) return [];
    const hops = await (await this.sip.ready).locate(hopOfHost(trunk.host, trunk));
    if (hops.length > 0) return hops;
    this.log.warn({ host: trunk.host }, "A trunk's host did not resolve");
    return this.located.get(hostKey(trunk)) ?? [];
  }

  private async load(): Promise<void> {
    const trunks = await this.store.inService();
    const digest = trunks.filter(({ authentication }) => authentication === 'digest');
    this.contacts = digest.length > 0 ? await this.trunkContacts.of(digest.map(({ id }) => id)) : [];
    this.trunks = trunks;
    const wanted = new Set(trunks.map(hostKey));
    this.located = new Map([...this.located].filter(([key]) => wanted.has(key)));
    this.index();
  }

  private async locateAll(): Promise<void> {
    const byHost = new Map(this.trunks.map((trunk) => [hostKey(trunk), trunk]));
    await Promise.all(
      [...byHost].map(async ([key, trunk]) => {
        const [before = [], after] = [this.located.get(key), await this.locate(trunk)];
        this.located.set(key, after);
        if (JSON.stringify(before) !== JSON.stringify(after)) this.index();
      }),
    );
  }

  private index(): void {
    this.matcher = new TrunkMatcher(this.trunks, (trunk) => [
      ...(this.located.get(hostKey(trunk)) ?? []),
      ...this.contacts.filter(({ trunkId }) => trunkId === trunk.id),
    ]);
  }
}

function hostKey({ host, port, transport, tlsCa }: Trunk): string {
  return JSON.stringify([host, port, transport, tlsCa]);
}
