import {
  type Codec,
  CODECS,
  type Encoder,
  FRAME_MS,
  FRAME_SAMPLES,
  frameSamples,
  RateConverter,
} from '#audio';
import { Forwarding, OutgoingStream, type RtpPacket } from '#rtp';
import type { Negotiated } from '../negotiated.js';
import type { EventStroke } from './keypad.js';

const SILENCE = new Int16Array(FRAME_SAMPLES);

/** Makes one stream of packets of the agreed length, out of frames, key presses and a partner's packets. */
export class RtpSender {
  readonly forwarding = new Forwarding();
  /** The codec and the length of a packet. */
  format: string | undefined;
  ptimeMs = FRAME_MS;
  packetSamples = FRAME_SAMPLES;
  readonly #converter = new RateConverter();
  #codec: Codec = CODECS.PCMU;
  #encoder: Encoder | undefined;
  #payloadType = 0;
  #dtmfPayloadType: number | undefined;
  #pending = new Int16Array(0);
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

  configure({ codec: name, payloadType, dtmfPayloadType, ptimeMs }: Negotiated): void {
    const codec = CODECS[name];
    if (codec.rateHz !== this.#codec.rateHz) this.#pendingLength = 0;
    // RFC 7160 §4.1: another clock rate needs another SSRC.
    if (codec.clockRateHz !== this.#codec.clockRateHz) this.startNewStream();
    if (codec !== this.#codec || !this.#encoder) {
      this.#encoder?.close();
      this.#encoder = codec.createEncoder();
    }
    this.#codec = codec;
    this.#payloadType = payloadType;
    this.#dtmfPayloadType = dtmfPayloadType;
    // A ptime is the peer's preference (RFC 8866 §6.4), so one that makes no sense gets the default.
    this.ptimeMs = codec.canPack(ptimeMs) ? ptimeMs : FRAME_MS;
    this.packetSamples = (this.ptimeMs * codec.rateHz) / 1000;
    this.format = `${name}/${this.ptimeMs}`;
    const waiting = this.#pending.subarray(0, this.#pendingLength);
    this.#pending = new Int16Array(Math.max(this.packetSamples, waiting.length) + frameSamples(codec.rateHz));
    this.#pending.set(waiting);
  }

  startNewStream(): void {
    this.#sentInEarlierStreams = this.packetsSent;
    this.#stream = new OutgoingStream();
    this.forwarding.interrupt();
  }

  /** Takes a frame of either rate. */
  write(frame: Int16Array): void {
    const length = this.packetSamples;
    const samples = this.#converter.convert(frame, this.#codec.rateHz);
    this.forwarding.interrupt();
    this.#pending.set(samples, this.#pendingLength);
    this.#pendingLength += samples.length;
    while (this.#pendingLength >= length) {
      const payload = this.#encoder?.encode(this.#pending.subarray(0, length));
      if (payload) this.send(this.#stream.next(this.#payloadType, payload, this.#onClock(this.ptimeMs)));
      else this.#stream.skip(this.#onClock(this.ptimeMs));
      this.#pending.copyWithin(0, length, this.#pendingLength);
      this.#pendingLength -= length;
    }
  }

  writeSilence(): void {
    this.write(SILENCE);
  }

  /** A telephone event takes the place of a frame. */
  writeEvent({ payload, ageMs, first }: EventStroke): void {
    this.skip();
    if (this.#dtmfPayloadType === undefined) return;
    this.send(this.#stream.backdated(this.#dtmfPayloadType, payload, this.#onClock(ageMs + FRAME_MS), first));
  }

  /** Sends on a packet that is in our format, and uses it up. Returns whether it had a place in the stream. */
  forward(packet: RtpPacket): boolean {
    this.#pendingLength = 0;
    const datagram = this.forwarding.forward(
      packet,
      this.#onClock(this.ptimeMs),
      this.#payloadType,
      this.#stream,
    );
    if (datagram) this.send(datagram);
    return datagram !== undefined;
  }

  /** A frame's time in which nothing is sent. */
  skip(): void {
    this.#stream.skip(this.#onClock(FRAME_MS + (this.#pendingLength * 1000) / this.#codec.rateHz));
    this.#pendingLength = 0;
  }

  close(): void {
    this.#encoder?.close();
  }

  #onClock(durationMs: number): number {
    return Math.round((durationMs * this.#codec.clockRateHz) / 1000);
  }
}
