import type { Environment } from '#platform';

export class BillingSettings {
  readonly host: string;
  readonly port: number;

  constructor(env: Environment) {
    this.host = env.host;
    this.port = env.port('BILLING_PORT', 3001);
  }
}
