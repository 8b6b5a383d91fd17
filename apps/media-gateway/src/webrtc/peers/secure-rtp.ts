import { isRtcp, parseRtcp, parseRtp, Reception, Reporter, SrtpReceiver, SrtpSender, writeRtcp } from '#rtp';
import type { SrtpKeys } from './dtls-handshake.js';
import type { AudioFormat, Reported } from './protocol.js';

/** RFC 8827 §6.5: every browser has it. */
const SUITE = 'AES_CM_128_HMAC_SHA1_80';

/** A peer's SRTP, and its RTCP. Our reports of loss are what makes a browser turn on Opus's error correction. */
export class SecureRtp {
  readonly #sender: SrtpSender;
  readonly #receiver: SrtpReceiver;
  readonly #reception: Reception;
  readonly #reporter: Reporter;
  readonly #sent = { ssrc: 1, packets: 0, octets: 0, timestamp: 0 };

  constructor(
    { local, remote }: SrtpKeys,
    private format: AudioFormat,
  ) {
    this.#sender = new SrtpSender(SUITE, local);
    this.#receiver = new SrtpReceiver(SUITE, remote);
    this.#reception = new Reception(format.clockRateHz);
    this.#reporter = new Reporter(this.#reception);
  }

  get reported(): Reported {
    const { roundTripMs, remoteLoss } = this.#reporter;
    return {
      roundTripMs: roundTripMs === undefined ? null : Math.round(roundTripMs * 100) / 100,
      remoteLossPercent: remoteLoss === undefined ? null : Math.round(remoteLoss * 10_000) / 100,
    };
  }

  retune(format: AudioFormat): void {
    if (format.payloadType !== this.format.payloadType) this.#reception.interrupt(format.clockRateHz);
    this.format = format;
  }

  protect(datagram: Buffer): Buffer | undefined {
    const parsed = parseRtp(datagram);
    if (parsed.kind !== 'rtp') return undefined;
    const sent = this.#sent;
    sent.ssrc = parsed.packet.ssrc;
    sent.timestamp = parsed.packet.timestamp;
    sent.packets++;
    sent.octets += parsed.packet.payload.length;
    return this.#sender.protectRtp(datagram);
  }

  /** The plain packet, if it is RTP and genuine. RTCP ends here. */
  open(datagram: Buffer): Buffer | undefined {
    if (isRtcp(datagram)) {
      this.#readReports(this.#receiver.unprotectRtcp(datagram));
      return undefined;
    }
    const plain = this.#receiver.unprotectRtp(datagram);
    const parsed = plain && parseRtp(plain);
    if (parsed?.kind !== 'rtp') return undefined;
    this.#reception.count(parsed.packet);
    if (parsed.packet.payloadType === this.format.payloadType) this.#reception.time(parsed.packet, now());
    return plain;
  }

  reportIfDue(): Buffer | undefined {
    if (!this.#reporter.isDue(now())) return undefined;
    return this.#sender.protectRtcp(writeRtcp(this.#reporter.report(this.#sent, now())));
  }

  #readReports(plain: Buffer | undefined): void {
    const parsed = plain && parseRtcp(plain);
    if (parsed?.kind === 'rtcp') this.#reporter.receive(parsed.packets, this.#sent, now());
  }
}

function now(): number {
  return performance.timeOrigin + performance.now();
}
