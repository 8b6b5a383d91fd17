import type { OutgoingStream } from './outgoing-stream.js';
import type { RtpPacket } from './packet.js';

/** A longer step is not loss, but a sender that has started again. */
const MAX_DROPOUT = 500;
const MAX_MISORDER = 100;
const WINDOW_PACKETS = 32;
const ALL_TAKEN = -1;

/**
 * Renumbers another sender's packets into our own stream. They keep their distances, so that the far end
 * sees loss and reordering as they happened, and no sequence number is ever used twice.
 */
export class Forwarding {
  #ssrc: number | undefined;
  #newest = 0;
  /** A bit for each of the latest sequence numbers, the newest lowest: set if it can no longer be sent. */
  #taken = ALL_TAKEN;
  #sequenceOffset = 0;
  #timestampOffset = 0;

  /** The next packet follows on from whatever the stream has sent meanwhile. */
  interrupt(): void {
    this.#ssrc = undefined;
  }

  /** Rewrites the header in `packet`'s own memory. Nothing for a duplicate, or a packet too late to be placed. */
  forward(
    packet: RtpPacket,
    duration: number,
    payloadType: number,
    stream: OutgoingStream,
  ): Buffer | undefined {
    const { sequenceNumber, timestamp } = packet;
    let step = this.#stepTo(packet);
    if (step === undefined) {
      this.#ssrc = packet.ssrc;
      this.#taken = ALL_TAKEN;
      this.#sequenceOffset = (stream.sequenceNumber - sequenceNumber) & 0xffff;
      this.#timestampOffset = (stream.timestamp - timestamp) | 0;
      step = 1;
    }
    if (step > 0) {
      this.#newest = sequenceNumber;
      this.#taken = step < WINDOW_PACKETS ? (this.#taken << step) | 1 : 1;
      const pause = (timestamp + this.#timestampOffset - stream.timestamp) | 0;
      if (pause < 0 || pause > MAX_DROPOUT * duration) {
        this.#timestampOffset = (this.#timestampOffset - pause) | 0;
        this.#taken = ALL_TAKEN;
      }
    } else {
      if (-step >= WINDOW_PACKETS || this.#taken & (1 << -step)) return undefined;
      this.#taken |= 1 << -step;
    }
    return stream.adopt(
      packet,
      payloadType,
      (sequenceNumber + this.#sequenceOffset) & 0xffff,
      (timestamp + this.#timestampOffset) >>> 0,
      duration,
    );
  }

  /** A packet that is not passed on, such as a telephone event, must not look lost. */
  omit(packet: RtpPacket): void {
    if ((this.#stepTo(packet) ?? 0) <= 0) return;
    this.#newest = packet.sequenceNumber;
    this.#sequenceOffset--;
    this.#taken = ALL_TAKEN;
  }

  /** Nothing if the packet starts a new stream. */
  #stepTo({ ssrc, sequenceNumber }: RtpPacket): number | undefined {
    const step = ((sequenceNumber - this.#newest) << 16) >> 16;
    return ssrc === this.#ssrc && step <= MAX_DROPOUT && step >= -MAX_MISORDER ? step : undefined;
  }
}
