import { isIP } from 'node:net';
import { systemClock, UserAgent, type Clock, type Endpoint, type IncomingCall } from '#sip';
import { CarrierCall, type Network } from './carrier-call.js';
import { MAGIC_NUMBERS } from './magic-numbers.js';
import { callOrdinaryNumber } from './ordinary-number.js';

interface CarrierOptions {
  readonly host: string;
  /** By default, `host`. */
  readonly advertisedIp?: string | undefined;
  readonly port: number;
  /** Calls are taken only from this IP address, and offered back to this port of it. */
  readonly gateway: Endpoint;
  readonly onError: (error: unknown) => void;
  readonly clock?: Clock;
}

/** A real SIP peer that stands in for the telephone network. */
export class SimulatedCarrier {
  private constructor(private readonly agent: UserAgent) {}

  static async start(options: CarrierOptions): Promise<SimulatedCarrier> {
    const { host, port, advertisedIp, gateway, onError, clock = systemClock } = options;
    if (!isIP(gateway.address)) {
      throw new Error(`The gateway's address must be an IP address, not ${JSON.stringify(gateway.address)}`);
    }
    const agent: UserAgent = await UserAgent.listen({
      host,
      port,
      advertisedIp,
      clock,
      onError,
      screen: (source) => (source.address === gateway.address ? undefined : 403),
      onInvite: (sip) => route(sip, { agent, host, gateway, clock, onError }),
    });
    return new SimulatedCarrier(agent);
  }

  get address(): Endpoint {
    return this.agent.address;
  }

  /** Hangs up every call, which closes its lines. */
  stop(): Promise<void> {
    return this.agent.close();
  }
}

async function route(sip: IncomingCall, network: Network): Promise<void> {
  const number = sip.uri.user ?? sip.to.uri.user;
  if (!number) {
    sip.reject(484);
    return;
  }
  const call = new CarrierCall(sip, network);
  const magic = MAGIC_NUMBERS.get(number.startsWith('+') ? number : `+${number}`);
  await (magic ? magic(call) : callOrdinaryNumber(call, number));
}
