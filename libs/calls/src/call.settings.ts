import type { Environment, SocketAddress } from '#platform';

export class CallSettings {
  readonly defaultMarkupPercentBps: number;
  /** Where sandbox calls go. Without it they are refused. */
  readonly simulator: SocketAddress | undefined;

  constructor(env: Environment) {
    this.defaultMarkupPercentBps = env.integer('DEFAULT_MARKUP_BPS', 4000, 0, 1_000_000);
    const name = 'SIMULATOR_SIP_ADDRESS';
    this.simulator =
      env.optional(name) === undefined ? undefined : env.socketAddress(name, 'the simulated carrier');
  }
}
