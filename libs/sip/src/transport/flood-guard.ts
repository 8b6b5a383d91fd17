import { sourceKey } from './limits.js';
import type { Endpoint } from './transport.js';

const WINDOW_MS = 1000;
/** Many phones share the address of one NAT. */
const ADDRESS_FACTOR = 4;
const TRUSTED_FACTOR = 40;
/** Forged source addresses could otherwise fill the table. */
const MAX_SOURCES = 50_000;

interface Tally {
  total: number;
  readonly byPort: Map<number, number>;
  trusted?: boolean;
}

/** Counts messages by their source, a second at a time, before anything reads them. */
export class FloodGuard {
  private readonly tallies = new Map<string, Tally>();
  private windowEndMs = 0;

  constructor(
    private readonly perSec: number,
    private readonly isTrusted: (address: string) => boolean,
    private readonly nowMs: () => number = () => performance.now(),
  ) {}

  admits({ address, port }: Endpoint): boolean {
    if (this.perSec === Infinity) return true;
    const tally = this.tallyOf(address);
    if (!tally) return false;
    const sent = tally.byPort.get(port) ?? 0;
    const within = (allowance: number): boolean =>
      sent < allowance && tally.total < allowance * ADDRESS_FACTOR;
    const admitted =
      within(this.perSec) ||
      ((tally.trusted ??= this.isTrusted(address)) && within(this.perSec * TRUSTED_FACTOR));
    // What is dropped is not counted, so one socket cannot use up the allowance of its neighbours.
    if (!admitted) return false;
    tally.total++;
    tally.byPort.set(port, sent + 1);
    return true;
  }

  private tallyOf(address: string): Tally | undefined {
    const nowMs = this.nowMs();
    if (nowMs >= this.windowEndMs) {
      this.tallies.clear();
      this.windowEndMs = nowMs + WINDOW_MS;
    }
    const key = sourceKey(address);
    let tally = this.tallies.get(key);
    if (!tally && (this.tallies.size < MAX_SOURCES || this.isTrusted(address))) {
      this.tallies.set(key, (tally = { total: 0, byPort: new Map() }));
    }
    return tally;
  }
}
