import { FRAME_MS, FRAME_SAMPLES, G711, SAMPLE_RATE_HZ } from '#audio';
import { OutgoingStream } from '#rtp';
import type { Negotiated } from '../negotiated.js';
import type { EventStroke } from './keypad.js';

const MIN_PTIME_MS = 10;
/** Longer packets would not fit in one Ethernet frame with room to spare. */
const MAX_PTIME_MS = 120;
const SAMPLES_PER_MS = SAMPLE_RATE_HZ / 1000;

/** Turns frames into packets of the agreed length: one stream, whatever the codec or the ptime. */
export class RtpSender {
  readonly #pending = new Int16Array(MAX_PTIME_MS * SAMPLES_PER_MS + FRAME_SAMPLES);
  readonly #codes = new Uint8Array(MAX_PTIME_MS * SAMPLES_PER_MS);
  #pendingLength = 0;
  #stream = new OutgoingStream();
  #sentInEarlierStreams = 0;

  constructor(private readonly send: (datagram: Buffer) => void) {}

  get stream(): OutgoingStream {
    return this.#stream;
  }

  get packetsSent(): number {
    return this.#sentInEarlierStreams + this.#stream.packets;
  }

  startNewStream(): void {
    this.#sentInEarlierStreams = this.packetsSent;
    this.#stream = new OutgoingStream();
  }

  write(frame: Int16Array, { codec, payloadType, ptimeMs }: Negotiated): void {
    const length = packetSamples(ptimeMs);
    this.#pending.set(frame, this.#pendingLength);
    this.#pendingLength += frame.length;
    while (this.#pendingLength >= length) {
      const payload = G711[codec].encode(this.#pending.subarray(0, length), this.#codes.subarray(0, length));
      this.send(this.#stream.next(payloadType, payload, length));
      this.#pending.copyWithin(0, length, this.#pendingLength);
      this.#pendingLength -= length;
    }
  }

  /** A telephone event takes the place of a frame. */
  writeEvent({ payload, age, first }: EventStroke, { dtmfPayloadType }: Negotiated): void {
    this.skip();
    if (dtmfPayloadType === undefined) return;
    this.send(this.#stream.backdated(dtmfPayloadType, payload, age + FRAME_SAMPLES, first));
  }

  /** A frame's time in which nothing is sent. */
  skip(): void {
    this.#stream.skip(this.#pendingLength + FRAME_SAMPLES);
    this.#pendingLength = 0;
  }
}

/** A ptime is the peer's preference (RFC 8866 §6.4), so one that makes no sense gets the default. */
function packetSamples(ptimeMs: number): number {
  const usable = ptimeMs >= MIN_PTIME_MS && ptimeMs <= MAX_PTIME_MS;
  return Math.round((usable ? ptimeMs : FRAME_MS) * SAMPLES_PER_MS);
}
