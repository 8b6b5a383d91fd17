import type { Findings, Trunk } from '#calls';
import { type Clock, SECOND_MS } from '#platform';
import type { BindResult, Flow, Hop, ProbeResult, UserAgent } from '#sip';
import { hopOfHost } from './sip-peers.js';
import { accountOf } from './trunk-matcher.js';

const PROBE_TIMEOUT_MS = 5 * SECOND_MS;

/** What the Request-URI names. */
interface Named {
  readonly host: string;
  readonly port?: number | undefined;
}

interface Surroundings {
  readonly agent: UserAgent;
  readonly clock: Clock;
  readonly credentials: { readonly username: string; readonly password: string } | undefined;
  locate(): Promise<(Hop & Flow)[]>;
  onFindings(): void;
}

/** Keeps one trunk registered and probed, under one version of its settings. */
export class TrunkWatch {
  findings: Findings = {};
  private readonly registration: { stop(): Promise<void> } | undefined;
  private nextProbe: NodeJS.Timeout | undefined;
  private stopped = false;

  constructor(
    readonly trunk: Trunk,
    private readonly around: Surroundings,
  ) {
    const { host, probeIntervalSecs } = trunk;
    if (host === null) return;
    // A proxy takes a URI for its own only if the port is right too.
    const named = trunk.domain === null ? { host, port: trunk.port ?? undefined } : { host: trunk.domain };
    if (trunk.register) {
      this.registration = around.agent.register({
        registrar: hopOfHost(host, trunk),
        user: accountOf(trunk),
        domain: named.host,
        port: named.port,
        credentials: around.credentials,
        expiresSecs: trunk.registerExpiresSecs,
        contactParams: { line: trunk.id },
        onResult: (result) => this.note({ registration: this.describe(result) }),
      });
    }
    if (probeIntervalSecs !== null) void this.probeEvery(probeIntervalSecs * SECOND_MS, named);
  }

  async stop(): Promise<void> {
    this.stopped = true;
    clearTimeout(this.nextProbe);
    await this.registration?.stop();
  }

  private async probeEvery(intervalMs: number, named: Named): Promise<void> {
    const timeoutMs = Math.min(intervalMs, PROBE_TIMEOUT_MS);
    let probe = await this.probe(named, timeoutMs);
    // One lost exchange is no outage.
    if (probe.error !== null && !this.findings.probe?.error) probe = await this.probe(named, timeoutMs);
    this.note({ probe });
    if (!this.stopped) this.nextProbe = setTimeout(() => void this.probeEvery(intervalMs, named), intervalMs);
  }

  /** One address that answers is enough. Even a refusal shows life, but 503 is how a carrier asks for no calls. */
  private async probe(named: Named, timeoutMs: number): Promise<NonNullable<Findings['probe']>> {
    const hops = this.stopped ? [] : await this.around.locate();
    const results = await Promise.all(
      hops.map((hop) => this.around.agent.probe(hop, { ...named, timeoutMs }).catch(unwritable)),
    );
    const alive = results.find(({ reachable, status }) => reachable && status !== 503);
    if (alive) return { error: null, roundTripMs: Math.round((alive.roundTripMs ?? 0) * 10) / 10 };
    const [first] = results;
    return {
      error: first ? (first.error ?? '503 Service Unavailable') : 'The host has no address',
      roundTripMs: null,
    };
  }

  private describe(result: BindResult): Findings['registration'] {
    if (!result.bound) return { error: result.error, expiresAt: null };
    return {
      error: null,
      expiresAt: this.around.clock.fromNow(result.expiresSecs * SECOND_MS).toISOString(),
    };
  }

  private note(findings: Findings): void {
    if (this.stopped) return;
    this.findings = { ...this.findings, ...findings };
    this.around.onFindings();
  }
}

/** A host that cannot go in a URI is the trunk's fault, and no reason for the gateway to stop. */
function unwritable(error: unknown): ProbeResult {
  return { reachable: false, error: String(error) };
}
