import { lookup } from 'node:dns/promises';
import { Injectable, type OnModuleInit } from '@nestjs/common';
import { CallSettings, type InboundSource, RELOAD_TRUNKS, Trunks } from '#calls';
import { Chores, Logger, ModeSettings } from '#platform';
import type { Endpoint } from '#sip';
import { TrunkMatcher } from './trunk-matcher.js';

/** Names the tenant on a sandbox call. The simulator copies it when it turns the call back to us. */
export const SANDBOX_HEADER = 'X-Tollwire-Sandbox';

/** Who may send us calls. It answers from memory, so a stranger costs no query. */
@Injectable()
export class SipPeers implements OnModuleInit {
  private matcher = new TrunkMatcher([]);
  private ipsByHost = new Map<string, string[]>();

  constructor(
    private readonly trunks: Trunks,
    private readonly chores: Chores,
    private readonly settings: CallSettings,
    private readonly modeSettings: ModeSettings,
    private readonly log: Logger,
  ) {}

  async onModuleInit(): Promise<void> {
    await this.reload();
    await this.chores.run(RELOAD_TRUNKS, () => this.reload());
  }

  knows(peer: Endpoint): boolean {
    return this.isSimulator(peer) || this.matcher.match(peer) !== undefined;
  }

  sourceOf(peer: Endpoint, sandboxHeader: string | undefined): InboundSource | undefined {
    if (sandboxHeader !== undefined)
      return this.isSimulator(peer) ? { sandboxTenantId: sandboxHeader } : undefined;
    const trunk = this.matcher.match(peer);
    // Even if it shares its address with a real trunk, the simulator places no live call in production.
    return trunk && (this.modeSettings.mode === 'local' || !this.isSimulator(peer))
      ? { trunkId: trunk.id }
      : undefined;
  }

  private isSimulator({ address, port }: Endpoint): boolean {
    return address === this.settings.simulator?.address && port === this.settings.simulator.port;
  }

  private async reload(): Promise<void> {
    const trunks = await this.trunks.inService();
    const hosts = [...new Set(trunks.map((trunk) => trunk.host))];
    this.ipsByHost = new Map(
      await Promise.all(hosts.map(async (host) => [host, await this.resolve(host)] as const)),
    );
    this.matcher = new TrunkMatcher(
      trunks.map(({ id, host, port, allowedIps }) => ({
        id,
        port,
        allowedIps,
        hostIps: this.ipsByHost.get(host) ?? [],
      })),
    );
  }

  /** A failed look-up keeps the last answer, so that a DNS outage does not turn a carrier away. */
  private async resolve(host: string): Promise<string[]> {
    try {
      return (await lookup(host, { family: 4, all: true })).map(({ address }) => address);
    } catch (err) {
      this.log.warn({ err, host }, "A trunk's host did not resolve");
      return this.ipsByHost.get(host) ?? [];
    }
  }
}
