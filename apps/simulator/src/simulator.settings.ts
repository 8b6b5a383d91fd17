import type { Environment, SocketAddress } from '#platform';

interface StandInSettings {
  readonly port: number;
  readonly secretKey: string;
  readonly dataDir: string;
  readonly webhook: { readonly url: string; readonly secret: string };
}

export class SimulatorSettings {
  readonly host: string;
  readonly carrier: { readonly port: number; readonly advertisedIp: string; readonly gateway: SocketAddress };
  /** Without a key, only the carrier runs. */
  readonly stripe: StandInSettings | undefined;

  constructor(env: Environment) {
    this.host = env.host;
    this.carrier = {
      port: env.port('SIMULATOR_SIP_PORT', 5070),
      advertisedIp: env.advertisedIp,
      gateway: env.socketAddress('SIMULATOR_GATEWAY_ADDRESS', "the gateway's SIP address and port"),
    };
    const secretKey = env.optional('SIMULATOR_STRIPE_SECRET_KEY');
    this.stripe =
      secretKey === undefined
        ? undefined
        : {
            secretKey,
            port: env.port('SIMULATOR_STRIPE_PORT', 3002),
            dataDir: env.required(
              'SIMULATOR_DATA_DIR',
              'the folder in which the Stripe stand-in keeps its state',
            ),
            webhook: {
              url: env.url('SIMULATOR_STRIPE_WEBHOOK_URL', "billing's /stripe/webhook", ['http', 'https']),
              secret: env.required(
                'SIMULATOR_STRIPE_WEBHOOK_SECRET',
                'what the stand-in signs its webhooks with',
              ),
            },
          };
  }
}
