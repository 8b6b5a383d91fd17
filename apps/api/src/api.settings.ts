import type { Environment } from '#platform';

export class ApiSettings {
  readonly host: string;
  readonly port: number;
  readonly trustedProxies: string[] | undefined;

  constructor(env: Environment) {
    this.host = env.host;
    this.port = env.port('API_PORT', 3000);
    this.trustedProxies = env.optional('TRUSTED_PROXIES')?.split(/\s*,\s*/);
  }
}
