import type { Clock } from '#sip';

export class FakeClock implements Clock {
  nowMs = 0;
  private readonly timers = new Set<{ dueMs: number; action: () => void }>();

  get pending(): number {
    return this.timers.size;
  }

  after(delayMs: number, action: () => void): () => void {
    const timer = { dueMs: this.nowMs + delayMs, action };
    this.timers.add(timer);
    return () => void this.timers.delete(timer);
  }

  advance(durationMs: number): void {
    const endMs = this.nowMs + durationMs;
    for (;;) {
      const [next] = [...this.timers].sort((a, b) => a.dueMs - b.dueMs);
      if (!next || next.dueMs > endMs) break;
      this.timers.delete(next);
      this.nowMs = next.dueMs;
      next.action();
    }
    this.nowMs = endMs;
  }
}
