import type { Environment } from '#platform';

export class NumberSettings {
  /** How long a released number is kept from other tenants, while calls for its last owner die down. */
  readonly quarantineDays: number;

  constructor(env: Environment) {
    this.quarantineDays = env.integer('NUMBER_QUARANTINE_DAYS', 30, 0, 3650);
  }
}
