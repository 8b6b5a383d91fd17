import type { HeldFlow } from '#devices';
import type { Flow } from '#sip';

/** Each is sent several times over, so two unanswered are more than bad luck. */
const MISSES_TO_GO_OFFLINE = 2;

interface Surroundings {
  flows(): Promise<HeldFlow[]>;
  /** Whether the phone is still there. */
  ping(flow: Flow): Promise<boolean>;
  onGone(flow: Flow): Promise<void>;
  onBack(flow: Flow): Promise<void>;
  onError(error: unknown): void;
}

export function keyOf({ transport, address, port }: Flow): string {
  return `${transport} ${address} ${port}`;
}

/** Pings each flow once a round, a share of them at each tick, so that thousands of phones make no burst. */
export class KeepAlives {
  private round: HeldFlow[] = [];
  private ticks = 0;
  private readonly misses = new Map<string, number>();
  private readonly waiting = new Map<string, Promise<void>>();

  constructor(
    private readonly ticksInRound: number,
    private readonly around: Surroundings,
  ) {}

  /** Does not wait for the answers. */
  async tick(): Promise<void> {
    const turn = this.ticks++ % this.ticksInRound;
    if (turn === 0) await this.startRound();
    const boundary = (at: number): number => Math.ceil((at * this.round.length) / this.ticksInRound);
    for (const flow of this.round.slice(boundary(turn), boundary(turn + 1))) {
      const key = keyOf(flow);
      if (this.waiting.has(key)) continue;
      const checking = this.check(flow).catch((error: unknown) => this.around.onError(error));
      this.waiting.set(
        key,
        checking.finally(() => this.waiting.delete(key)),
      );
    }
  }

  /** The phone has shown itself some other way. */
  heard(flow: Flow): void {
    this.misses.delete(keyOf(flow));
  }

  /** Without the database the last round is repeated, since NATs do not wait. */
  private async startRound(): Promise<void> {
    try {
      this.round = await this.around.flows();
    } catch (error) {
      this.around.onError(error);
    }
    const held = new Set(this.round.map(keyOf));
    for (const key of this.misses.keys()) if (!held.has(key)) this.misses.delete(key);
  }

  private async check(flow: HeldFlow): Promise<void> {
    const key = keyOf(flow);
    if (await this.around.ping(flow)) {
      const hadMissed = this.misses.delete(key);
      if (hadMissed || !flow.reachable) await this.around.onBack(flow);
      return;
    }
    const misses = (this.misses.get(key) ?? 0) + 1;
    this.misses.set(key, misses);
    const justGone = misses === MISSES_TO_GO_OFFLINE || (misses > MISSES_TO_GO_OFFLINE && flow.reachable);
    if (flow.transport !== 'udp' || justGone) await this.around.onGone(flow);
  }
}
