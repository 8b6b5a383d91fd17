import { FRAME_SAMPLES, type G711Codec, SAMPLE_RATE_HZ } from '#audio';
import { JitterBuffer, type RtpPacket } from '#rtp';

/** RFC 3551 §4.2: a receiver accepts packets of up to 200 ms. */
const MAX_PACKET_SAMPLES = SAMPLE_RATE_HZ / 5;

/** Turns one codec's packets, of any length, into frames. A packet stays encoded until it is due and wanted. */
export class RtpReceiver {
  readonly #jitterBuffer: JitterBuffer;
  /** Starts with the current frame; a long packet leaves the beginning of later frames behind it. */
  readonly #decoded = new Int16Array(FRAME_SAMPLES + MAX_PACKET_SAMPLES);
  readonly #frame = this.#decoded.subarray(0, FRAME_SAMPLES);
  #decodedLength = 0;

  constructor(
    private readonly codec: G711Codec,
    private readonly onDrop: () => void,
  ) {
    this.#jitterBuffer = new JitterBuffer(SAMPLE_RATE_HZ, onDrop);
  }

  push(packet: RtpPacket): void {
    if (packet.payload.length > MAX_PACKET_SAMPLES) this.onDrop();
    else if (packet.payload.length > 0) this.#jitterBuffer.push(packet);
  }

  read(): Int16Array | undefined {
    this.#discardFrame();
    for (const { packet, offset } of this.#jitterBuffer.pull(FRAME_SAMPLES)) {
      this.codec.decode(packet.payload, this.#decoded.subarray(offset));
      this.#decodedLength = Math.max(this.#decodedLength, offset + packet.payload.length);
    }
    return this.#decodedLength > 0 ? this.#frame : undefined;
  }

  skip(): void {
    this.#discardFrame();
    this.#jitterBuffer.pull(FRAME_SAMPLES);
  }

  #discardFrame(): void {
    if (this.#decodedLength === 0) return;
    const remaining = Math.max(0, this.#decodedLength - FRAME_SAMPLES);
    this.#decoded.copyWithin(0, FRAME_SAMPLES, this.#decodedLength).fill(0, remaining, this.#decodedLength);
    this.#decodedLength = remaining;
  }
}
