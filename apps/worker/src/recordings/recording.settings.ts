import { MAX_RETENTION_DAYS } from '#calls';
import type { Environment } from '#platform';

export class RecordingSettings {
  /** For a recording that does not say. A change reaches only those that are completed after it. */
  readonly retentionDays: number;

  constructor(env: Environment) {
    this.retentionDays = env.integer('RECORDING_RETENTION_DAYS', 90, 1, MAX_RETENTION_DAYS);
  }
}
