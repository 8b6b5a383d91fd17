import { randomBytes } from 'node:crypto';
import type { LinkEnd } from '#calls';
import type { Member } from '../calls/member.js';
import type { RtpLegHandle } from '../media/index.js';

/** An SRTP master key and its salt. */
const KEY_BYTES = 30;
const RELAYED_DIGIT = { durationMs: 100, method: 'rfc4733' } as const;

/** One call's end of an SRTP stream to another call, which may be on another thread or another gateway. */
export class Bridge implements Member {
  readonly held = false;
  ended = false;
  private readonly key = randomBytes(KEY_BYTES);

  constructor(
    private readonly rtp: RtpLegHandle,
    private readonly address: string,
    private readonly onEnd: () => void,
  ) {}

  get ownEnd(): LinkEnd {
    return { address: this.address, port: this.rtp.port, key: this.key.toString('base64') };
  }

  connect({ address, port, key }: LinkEnd): void {
    this.rtp.configure({
      remote: { address, port },
      rtcp: 'mux',
      srtp: { suite: 'AES_CM_128_HMAC_SHA1_80', localKey: this.key, remoteKey: Buffer.from(key, 'base64') },
      ...{ codec: 'PCMU', payloadType: 0, dtmfPayloadType: 101, ptimeMs: 20, sending: true, receiving: true },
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
    this.onEnd();
  }
}
