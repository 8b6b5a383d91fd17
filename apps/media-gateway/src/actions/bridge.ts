import { randomBytes } from 'node:crypto';
import type { CallAddress, Command, LinkEnd } from '#calls';
import { SECOND_MS } from '#platform';
import type { Member } from '../calls/member.js';
import type { GatewaySettings } from '../gateway.settings.js';
import type { HubHandle, RtpLegHandle } from '../media/index.js';

/** An SRTP master key and its salt. */
const KEY_BYTES = 30;
/** A bridge never falls silent, so this long without a packet means that the other gateway has gone. */
const LOST_MS = 10 * SECOND_MS;
const PAYLOAD_TYPES = { PCMU: 0, PCMA: 8, G722: 9 };
const RELAYED_DIGIT = { durationMs: 100, method: 'rfc4733' } as const;

export interface BridgeServices {
  readonly gatewayId: string;
  readonly settings: GatewaySettings;
  /** Gives a command to a call or a conference on any gateway. */
  readonly tell: (call: CallAddress, command: Command) => Promise<unknown>;
}

interface BridgePlan {
  readonly other: CallAddress;
  readonly codec: LinkEnd['codec'];
  readonly onLost: () => void;
  readonly onDigit: (digit: string) => void;
  readonly onEnd: () => void;
}

/** One hub's end of an SRTP stream to another, which may be on another thread or another gateway. */
export class Bridge implements Member {
  readonly held = false;
  readonly answered = true;
  ended = false;
  private readonly key = randomBytes(KEY_BYTES);

  private constructor(
    private readonly rtp: RtpLegHandle,
    private readonly address: string,
    private readonly plan: BridgePlan,
  ) {}

  static async open(
    hub: HubHandle,
    { gatewayId, settings }: BridgeServices,
    plan: BridgePlan,
  ): Promise<Bridge> {
    // A gateway behind NAT may be unable to reach its own public address.
    const address = (plan.other.gatewayId === gatewayId ? settings.hosts : settings.advertised)[4];
    const { onLost: onMediaTimeout, onDigit } = plan;
    const rtp = await hub.addRtpLeg({
      ipVersion: 4,
      joined: false,
      timeoutMs: LOST_MS,
      onMediaTimeout,
      onDigit,
    });
    return new Bridge(rtp, address === '0.0.0.0' ? '127.0.0.1' : address, plan);
  }

  get ownEnd(): LinkEnd {
    return {
      address: this.address,
      port: this.rtp.port,
      key: this.key.toString('base64'),
      codec: this.plan.codec,
    };
  }

  connect({ address, port, key }: LinkEnd): void {
    const { codec } = this.plan;
    this.rtp.configure({
      remote: { address, port },
      rtcp: 'mux',
      srtp: { suite: 'AES_CM_128_HMAC_SHA1_80', localKey: this.key, remoteKey: Buffer.from(key, 'base64') },
      ...{
        codec,
        payloadType: PAYLOAD_TYPES[codec],
        dtmfPayloadType: 101,
        ptimeMs: 20,
        sending: true,
        receiving: true,
      },
    });
    this.rtp.watch();
  }

  join(joined: boolean): void {
    this.rtp.join(joined);
  }

  relayDigit(digit: string): void {
    void this.rtp.sendDigits(digit, RELAYED_DIGIT);
  }

  end(): void {
    if (this.ended) return;
    this.ended = true;
    void this.rtp.close();
    this.plan.onEnd();
  }
}
