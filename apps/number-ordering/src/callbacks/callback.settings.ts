import type { Environment } from '#platform';

export class CallbackSettings {
  readonly host: string;
  readonly port: number;

  constructor(env: Environment) {
    this.host = env.host;
    this.port = env.port('CARRIER_CALLBACK_PORT', 3003);
  }
}
