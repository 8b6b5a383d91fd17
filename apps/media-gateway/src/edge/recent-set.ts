const CAPACITY = 200_000;

/** Forgets a key some time after it was last added, or sooner when it is full. */
export class RecentSet {
  /** Oldest first. */
  private readonly untilMs = new Map<string, number>();

  constructor(private readonly lifetimeMs: number) {}

  has(key: string): boolean {
    return (this.untilMs.get(key) ?? 0) > performance.now();
  }

  add(key: string): void {
    this.untilMs.delete(key);
    this.untilMs.set(key, performance.now() + this.lifetimeMs);
    for (const oldest of this.untilMs.keys()) {
      if (this.untilMs.size <= CAPACITY && this.has(oldest)) break;
      this.untilMs.delete(oldest);
    }
  }
}
