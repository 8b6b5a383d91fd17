import type { Socket } from 'node:dgram';
import { FRAME_MS, G711, type G711Codec, SAMPLE_RATE_HZ, Ticker } from '#audio';
import { OutgoingStream, parseRtp, SourceLatch, writeRtp, type RtpPacket } from '#rtp';
import type { Endpoint, NegotiatedMedia } from '#sip';

/** The carrier's end of one RTP stream. It either plays a sound or passes on what another line hears. */
export class Line {
  readonly local: Endpoint;
  private readonly latch = new SourceLatch();
  private media: NegotiatedMedia | undefined;
  private listener: Line | undefined;
  private ticker: Ticker | undefined;
  private closed = false;

  constructor(
    private readonly socket: Socket,
    advertisedIp: string,
  ) {
    this.local = { address: advertisedIp, port: socket.address().port };
    socket.on('message', (datagram, source) => {
      const parsed = parseRtp(datagram);
      if (parsed.kind !== 'rtp' || !this.media || !this.latch.accepts(source)) return;
      this.listener?.relay(parsed.packet, this.media);
    });
  }

  negotiate(media: NegotiatedMedia): void {
    this.media = media;
    this.latch.negotiate(media.remote);
  }

  /** Audio and digits heard here go out on `listener`, which may be this line. */
  pipeTo(listener: Line): void {
    this.listener = listener;
  }

  /** Plays the sound once, then silence. */
  play(sound: Int16Array): void {
    const stream = new OutgoingStream();
    let position = 0;
    let dueMs = 0;
    this.ticker = new Ticker(() => {
      if (!this.media) return;
      const { payloadType, ptimeMs, sending } = this.media;
      for (dueMs += FRAME_MS; dueMs >= ptimeMs; dueMs -= ptimeMs) {
        const frame = new Int16Array((ptimeMs * SAMPLE_RATE_HZ) / 1000);
        frame.set(sound.subarray(position, (position += frame.length)));
        if (sending) this.send(stream.next(payloadType, lawOf(this.media).encode(frame), frame.length));
        else stream.skip(frame.length);
      }
    });
    this.ticker.start();
  }

  close(): void {
    if (this.closed) return;
    this.closed = true;
    this.ticker?.stop();
    this.socket.close();
  }

  private relay(packet: RtpPacket, from: NegotiatedMedia): void {
    const to = this.media;
    if (!to?.sending) return;
    // A peer that met its own SSRC would take it for a loop (RFC 3550 §8.2).
    const header = { ...packet, ssrc: ~packet.ssrc >>> 0 };
    if (packet.payloadType === from.payloadType) {
      const payload =
        from.codec === to.codec ? packet.payload : lawOf(to).encode(lawOf(from).decode(packet.payload));
      this.send(writeRtp({ ...header, payloadType: to.payloadType, payload }));
    } else if (packet.payloadType === from.dtmfPayloadType && to.dtmfPayloadType !== undefined) {
      this.send(writeRtp({ ...header, payloadType: to.dtmfPayloadType }));
    }
  }

  private send(datagram: Buffer): void {
    const { destination } = this.latch;
    if (destination && !this.closed) this.socket.send(datagram, destination.port, destination.address);
  }
}

/** The carrier's calls are `g711Only`. */
function lawOf({ codec }: NegotiatedMedia): G711Codec {
  return codec === 'PCMA' ? G711.PCMA : G711.PCMU;
}
