const BURST = 64;
const REFILL_MS = 100;

/** How often a party may do things that cost a write: 64 at once, then ten a second. */
export class Allowance {
  private spentUntilMs = 0;

  take(nowMs: number): boolean {
    const spentUntilMs = Math.max(this.spentUntilMs, nowMs) + REFILL_MS;
    if (spentUntilMs - nowMs > BURST * REFILL_MS) return false;
    this.spentUntilMs = spentUntilMs;
    return true;
  }
}
