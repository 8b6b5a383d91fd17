import type { Environment, SocketAddress } from '#platform';

export class CallSettings {
  /** Where sandbox calls go. Without it they are refused. */
  readonly simulator: SocketAddress | undefined;

  constructor(env: Environment) {
    const name = 'SIMULATOR_SIP_ADDRESS';
    this.simulator =
      env.optional(name) === undefined ? undefined : env.socketAddress(name, 'the simulated carrier');
  }
}
