import { randomInt } from 'node:crypto';
import { rewriteRtp, type RtpPacket, writeRtp } from './packet.js';

type Origin = Pick<RtpPacket, 'ssrc' | 'sequenceNumber' | 'timestamp'>;

/** Numbers the packets of one sender. Durations are in units of the RTP clock. */
export class OutgoingStream {
  readonly ssrc: number;
  #sequenceNumber: number;
  #timestamp: number;
  #startsTalkspurt = true;
  #packets = 0;
  #octets = 0;

  constructor(origin: Origin = randomOrigin()) {
    this.ssrc = origin.ssrc;
    this.#sequenceNumber = origin.sequenceNumber;
    this.#timestamp = origin.timestamp;
  }

  get sequenceNumber(): number {
    return this.#sequenceNumber;
  }

  get timestamp(): number {
    return this.#timestamp;
  }

  get packets(): number {
    return this.#packets;
  }

  /** Of payload. */
  get octets(): number {
    return this.#octets;
  }

  /** The next datagram. `payload` is copied, so the caller may reuse it. */
  next(payloadType: number, payload: Uint8Array, duration: number): Buffer {
    const datagram = this.backdated(payloadType, payload, 0, this.#startsTalkspurt);
    this.#timestamp = (this.#timestamp + duration) >>> 0;
    this.#startsTalkspurt = false;
    return datagram;
  }

  /** The next datagram, for something that began `age` ago, as a telephone event did. It takes no time. */
  backdated(payloadType: number, payload: Uint8Array, age: number, marker: boolean): Buffer {
    const datagram = writeRtp({
      marker,
      payloadType,
      sequenceNumber: this.#sequenceNumber,
      timestamp: (this.#timestamp - age) >>> 0,
      ssrc: this.ssrc,
      payload,
    });
    this.#sequenceNumber = (this.#sequenceNumber + 1) & 0xffff;
    this.#packets++;
    this.#octets += payload.length;
    return datagram;
  }

  /** Makes a parsed packet of another sender ours, at this place. The stream goes on from the furthest one. */
  adopt(
    packet: RtpPacket,
    payloadType: number,
    sequenceNumber: number,
    timestamp: number,
    duration: number,
  ): Buffer {
    const marker = packet.marker || this.#startsTalkspurt;
    if ((sequenceNumber - this.#sequenceNumber) << 16 >= 0) {
      this.#sequenceNumber = (sequenceNumber + 1) & 0xffff;
      this.#timestamp = (timestamp + duration) >>> 0;
    }
    this.#startsTalkspurt = false;
    this.#packets++;
    this.#octets += packet.payload.length;
    return rewriteRtp(packet, { marker, payloadType, sequenceNumber, timestamp, ssrc: this.ssrc });
  }

  /** Time in which nothing is sent: the clock runs on, and the next packet is marked (RFC 3551 §4.1). */
  skip(duration: number): void {
    this.#timestamp = (this.#timestamp + duration) >>> 0;
    this.#startsTalkspurt = true;
  }
}

// RFC 3550 §5.1. The sequence number starts in its lower half, far from the wrap (RFC 3711 §3.3.1).
function randomOrigin(): Origin {
  return { ssrc: randomInt(2 ** 32), sequenceNumber: randomInt(2 ** 15), timestamp: randomInt(2 ** 32) };
}
