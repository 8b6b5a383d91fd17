import { type Codec, type Decoder, frameSamples } from '#audio';
import { JitterBuffer, type RtpPacket } from '#rtp';

/** RFC 3551 §4.2: a receiver accepts packets of up to 200 ms. */
const MAX_PACKET_FRAMES = 10;

/** Turns one codec's packets, of any length, into frames. A packet stays encoded until it is due and wanted. */
export class RtpReceiver {
  /** Whether the frame that was last read is all made up. */
  isConcealed = false;
  readonly #jitterBuffer: JitterBuffer;
  readonly #decoder: Decoder;
  /** Starts with the current frame; a long packet leaves the beginning of later frames behind it. */
  readonly #decoded: Int16Array;
  readonly #frame: Int16Array;
  readonly #frameDuration: number;
  #decodedLength = 0;
  #hasSkipped = false;

  constructor(
    private readonly codec: Codec,
    private readonly onDrop: () => void,
  ) {
    this.#jitterBuffer = new JitterBuffer(codec.clockRateHz, onDrop);
    this.#decoder = codec.createDecoder();
    this.#decoded = new Int16Array((1 + MAX_PACKET_FRAMES) * frameSamples(codec.rateHz));
    this.#frame = this.#decoded.subarray(0, frameSamples(codec.rateHz));
    this.#frameDuration = frameSamples(codec.clockRateHz);
  }

  push(packet: RtpPacket): void {
    const samples = this.codec.samplesIn(packet.payload);
    if (samples > MAX_PACKET_FRAMES * this.#frame.length) this.onDrop();
    else if (samples > 0) this.#jitterBuffer.push(packet);
  }

  read(): Int16Array | undefined {
    this.#discardFrame();
    const { length } = this.#frame;
    for (const { packet, offset } of this.#jitterBuffer.pull(this.#frameDuration)) {
      const start = Math.floor((offset * length) / this.#frameDuration);
      const end = start + this.codec.samplesIn(packet.payload);
      this.#concealUpTo(start, packet);
      this.#decoder.decode(packet.payload, this.#decoded.subarray(start, end));
      this.#decodedLength = Math.max(this.#decodedLength, end);
      this.#hasSkipped = false;
    }
    this.isConcealed = this.#decodedLength === 0;
    const isAudible = this.#concealUpTo(length, this.#jitterBuffer.upNext);
    return isAudible || !this.isConcealed ? this.#frame : undefined;
  }

  skip(): void {
    this.#discardFrame();
    this.#jitterBuffer.pull(this.#frameDuration);
    this.#hasSkipped = true;
  }

  close(): void {
    this.#decoder.close();
  }

  #concealUpTo(end: number, next: RtpPacket | undefined): boolean {
    if (this.#decodedLength >= end) return false;
    const gap = this.#decoded.subarray(this.#decodedLength, end);
    this.#decodedLength = end;
    if (!this.#hasSkipped) return this.#decoder.conceal(gap, next?.payload);
    // What the decoder remembers was said before the leg was muted or held.
    gap.fill(0);
    return false;
  }

  #discardFrame(): void {
    const { length } = this.#frame;
    if (this.#decodedLength > length) this.#decoded.copyWithin(0, length, this.#decodedLength);
    this.#decodedLength = Math.max(0, this.#decodedLength - length);
  }
}
