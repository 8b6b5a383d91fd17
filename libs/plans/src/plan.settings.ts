import type { Environment } from '#platform';

export class PlanSettings {
  /** For a tenant with no plan and no markup of its own. */
  readonly defaultMarkupPercentBps: number;

  constructor(env: Environment) {
    this.defaultMarkupPercentBps = env.integer('DEFAULT_MARKUP_BPS', 4000, 0, 1_000_000);
  }
}
