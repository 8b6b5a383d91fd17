import { availableParallelism } from 'node:os';
import { type Environment, SECOND_MS } from '#platform';
import type { PortRange } from '#rtp';

/** One address for each IP version in use. */
type Addresses = Readonly<Partial<Record<4 | 6, string>>>;

export class GatewaySettings {
  /** Where SIP and RTP bind. */
  readonly hosts: Addresses;
  /** What peers are told to use, in SIP and SDP. */
  readonly advertised: Addresses;
  readonly host: string;
  readonly advertisedIp: string;
  readonly sipPort: number;
  /** Without a range, the system chooses. */
  readonly rtpPorts: PortRange | undefined;
  readonly mediaThreads: number;
  readonly mediaTimeoutMs: number;

  constructor(env: Environment) {
    this.host = env.host;
    this.advertisedIp = env.advertisedIp;
    this.hosts = { 4: env.host };
    this.advertised = { 4: env.advertisedIp };
    this.sipPort = env.port('SIP_PORT', 5060);
    this.rtpPorts = portRange(env, 'RTP_PORTS');
    this.mediaThreads = env.integer(
      'MEDIA_THREADS',
      Math.min(Math.max(availableParallelism() - 1, 1), 4),
      1,
      256,
    );
    this.mediaTimeoutMs = env.integer('MEDIA_TIMEOUT_SECS', 60, 1, 14_400) * SECOND_MS;
  }
}

function portRange(env: Environment, name: string): PortRange | undefined {
  const text = env.optional(name);
  if (text === undefined) return undefined;
  const [first = NaN, last = NaN] = /^(\d+)-(\d+)$/.exec(text)?.slice(1).map(Number) ?? [];
  env.check(
    first >= 1024 && first < last && last <= 65_535,
    name,
    'must be a range of ports such as 20000-29999',
  );
  return { first, last };
}
