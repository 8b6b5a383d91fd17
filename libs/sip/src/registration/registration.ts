import { checkCredentials } from '../auth/authenticator.js';
import type { Locator } from '../location/locator.js';
import { TimerGroup, type Clock } from '../time/clock.js';
import type { Timing } from '../time/timing.js';
import type { Exchanges } from '../transaction/exchanges.js';
import type { Hop } from '../transport/hop.js';
import type { TransportLayer } from '../transport/transport-layer.js';
import { sameFlow, type Flow } from '../transport/transport.js';
import { Binding, type BindingOptions, type BindResult } from './binding.js';

const FIRST_RETRY_MS = 2000;
/** Carriers ban an address that keeps sending a wrong password. */
const FIRST_RETRY_AFTER_REFUSAL_MS = 60_000;
const MAX_RETRY_MS = 600_000;
const MAX_RETRY_AFTER_MS = 3_600_000;
const REFRESH_MARGIN_MS = 60_000;
/** Under the 30 seconds for which many NATs keep a mapping. */
const KEEP_ALIVE_MS = 25_000;

export interface RegistrationOptions extends BindingOptions {
  readonly registrar: Hop;
  /** After each attempt. */
  onResult(result: BindResult): void;
}

interface Parts {
  readonly transport: TransportLayer;
  readonly exchanges: Exchanges;
  readonly locator: Locator;
  readonly clock: Clock;
  readonly timing: Timing;
  readonly guard: (action: () => void) => void;
  /** The agent's running registrations. */
  readonly registrations: Set<Registration>;
}

/** Keeps us registered until it is stopped. */
export class Registration {
  private readonly binding: Binding;
  private readonly timers: TimerGroup;
  private boundAt: (Hop & Flow) | undefined;
  private attempt: Promise<void>;
  private failures = 0;
  /** Connections lost since one last stayed up until a refresh. */
  private losses = 0;

  constructor(
    private readonly parts: Parts,
    private readonly options: RegistrationOptions,
  ) {
    checkCredentials(options.credentials);
    this.binding = new Binding(parts, options);
    this.timers = new TimerGroup(parts.clock);
    parts.registrations.add(this);
    this.attempt = this.register();
  }

  /** Removes the binding, waiting a few seconds at most. */
  async stop(): Promise<void> {
    if (!this.parts.registrations.delete(this)) return;
    this.timers.clear();
    const { clock, timing } = this.parts;
    const patienceMs = 4 * timing.t1Ms;
    // RFC 3261 §10.2: one REGISTER at a time.
    const { promise: late, resolve } = Promise.withResolvers<true>();
    const cancel = clock.after(patienceMs, () => resolve(true));
    const gaveUp = await Promise.race([this.attempt, late]);
    cancel();
    if (!gaveUp && this.boundAt) await this.binding.unbind(this.boundAt, patienceMs);
  }

  /** RFC 5626 §4.5: the binding leads down the connection, and is no use without it. */
  flowClosed(flow: Flow): void {
    const resting = this.timers.size > 0;
    if (resting && this.boundAt && sameFlow(flow, this.boundAt)) {
      this.registerIn(backOffMs(FIRST_RETRY_MS, this.losses++));
    }
  }

  private get running(): boolean {
    return this.parts.registrations.has(this);
  }

  private async register(): Promise<void> {
    const result = await this.bindAnywhere().catch((error: unknown): BindResult => {
      return { bound: false, error: error instanceof Error ? error.message : String(error) };
    });
    if (!this.running) return;
    if (result.bound) this.rest(result.expiresSecs * 1000, result.behindNat);
    else this.retry(result.status, result.retryAfterSecs);
    this.parts.guard(() => this.options.onResult(result));
  }

  /** RFC 3263 §4.3: silence or a server's failure moves on to the next address. The last that worked is first. */
  private async bindAnywhere(): Promise<BindResult> {
    const { locator, timing } = this.parts;
    const found = await locator.locate(this.options.registrar);
    const wasBound = (hop: Flow): number => Number(this.boundAt !== undefined && sameFlow(hop, this.boundAt));
    let result: BindResult = { bound: false, error: 'The registration was stopped' };
    for (const hop of found.toSorted((a, b) => wasBound(b) - wasBound(a))) {
      if (!this.running) break;
      result = await this.binding.bind(hop, timing.timeoutMs / 4);
      this.boundAt = result.bound ? hop : undefined;
      if (result.bound || (result.status !== undefined && result.status < 500 && result.status !== 408))
        break;
    }
    return result;
  }

  private rest(grantedMs: number, behindNat: boolean): void {
    const { boundAt } = this;
    this.failures = 0;
    this.registerIn(Math.max(grantedMs / 2, grantedMs - REFRESH_MARGIN_MS), () => (this.losses = 0));
    if (!boundAt || (!behindNat && boundAt.transport === 'udp')) return;
    const ping = (): void => this.parts.transport.ping(boundAt);
    this.timers.repeat(KEEP_ALIVE_MS, (lastMs) => lastMs, ping);
  }

  private retry(status: number | undefined, retryAfterSecs = 0): void {
    const refused = status === 401 || status === 403 || status === 407;
    const waitMs = backOffMs(refused ? FIRST_RETRY_AFTER_REFUSAL_MS : FIRST_RETRY_MS, this.failures++);
    this.registerIn(Math.max(waitMs, Math.min(retryAfterSecs * 1000, MAX_RETRY_AFTER_MS)));
  }

  private registerIn(delayMs: number, onDue?: () => void): void {
    this.timers.clear();
    this.timers.after(delayMs, () => {
      this.timers.clear();
      onDue?.();
      this.attempt = this.register();
    });
  }
}

/** RFC 5626 §4.5: doubling, and spread out so that many clients do not return at once. */
function backOffMs(firstMs: number, failures: number): number {
  return Math.min(firstMs * 2 ** failures, MAX_RETRY_MS) * (0.5 + Math.random() / 2);
}
