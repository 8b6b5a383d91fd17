export interface ReadinessReport {
  readonly ready: boolean;
  readonly waiting_for: string[];
}

/** Whether this process should be given work: it has booted, is not stopping, and its checks pass. */
export class Readiness {
  phase: 'boot' | 'running' | 'shutdown' = 'boot';
  private readonly checks = new Map<string, () => Promise<unknown>>();

  /** `check` fails by rejecting. */
  require(name: string, check: () => Promise<unknown>): void {
    this.checks.set(name, check);
  }

  async report(): Promise<ReadinessReport> {
    if (this.phase !== 'running') return { ready: false, waiting_for: [this.phase] };
    const results = await Promise.allSettled([...this.checks.values()].map((check) => check()));
    const failing = [...this.checks.keys()].filter((_, index) => results[index]?.status === 'rejected');
    return { ready: failing.length === 0, waiting_for: failing };
  }
}
