import { G711, SAMPLE_RATE_HZ } from '#audio';
import { type Endpoint, isRtcp, Reception, Reporter, type RtpPacket } from '#rtp';
import type { AudioQuality } from '../audio-quality.js';
import type { Counters } from '../counters.js';
import type { Negotiated } from '../negotiated.js';
import { isDestination } from './destination.js';
import { DigitListener } from './digit-listener.js';
import type { Leg } from './hub.js';
import { Keypad } from './keypad.js';
import { qualityOf } from './leg-quality.js';
import type { MediaWatch } from './media-watch.js';
import type { DigitMethod } from './protocol.js';
import { RtpChannel, type Sockets } from './rtp-channel.js';
import { RtpReceiver } from './rtp-receiver.js';
import { RtpSender } from './rtp-sender.js';

/** RFC 3389. */
const COMFORT_NOISE_PAYLOAD_TYPE = 13;

interface RtpLegParts {
  readonly sockets: Sockets;
  readonly counters: Counters;
  readonly watch: MediaWatch;
  readonly detectTones: boolean;
  /** Milliseconds since 1970, on a clock that never steps. */
  readonly nowMs: () => number;
  readonly onDigit: (digit: string, method: DigitMethod) => void;
}

/** A leg whose audio is RTP or SRTP. It does nothing until it is configured. */
export class RtpLeg implements Leg {
  readonly keypad = new Keypad(() => this.#negotiated?.dtmfPayloadType !== undefined);
  readonly #channel: RtpChannel;
  readonly #digits: DigitListener;
  readonly #sender = new RtpSender((datagram) => this.#channel.sendRtp(datagram));
  readonly #reception = new Reception(SAMPLE_RATE_HZ);
  readonly #reporter = new Reporter(this.#reception);
  #negotiated: Negotiated | undefined;
  #receiver: RtpReceiver | undefined;
  #detectsTones = false;
  #packetsDiscarded = 0;

  constructor(private readonly parts: RtpLegParts) {
    this.#channel = new RtpChannel(parts.sockets, parts.counters);
    this.#digits = new DigitListener(parts.nowMs, parts.onDigit);
  }

  get watch(): MediaWatch {
    return this.parts.watch;
  }

  get listening(): boolean {
    return this.#negotiated?.sending === true && this.#channel.hasDestination;
  }

  configure(negotiated: Negotiated): void {
    if (!negotiated.receiving) this.#receiver = undefined;
    else if (!this.#receiver || negotiated.codec !== this.#negotiated?.codec) {
      this.#receiver = new RtpReceiver(G711[negotiated.codec], () => this.#discard());
      this.#reception.interrupt();
    }
    this.#negotiated = negotiated;
    this.#detectsTones = this.parts.detectTones || negotiated.dtmfPayloadType === undefined;
    if (this.#channel.configure(negotiated)) this.#sender.startNewStream();
    // On hold, whichever side asked for it, a peer need not send anything.
    this.watch.expect(negotiated.sending && negotiated.receiving && isDestination(negotiated.remote));
  }

  receive(datagram: Buffer, source: Endpoint): void {
    if (isRtcp(datagram)) {
      this.receiveRtcp(datagram, source, 'rtp');
      return;
    }
    this.parts.counters.count('packetsIn');
    const packet = this.#channel.openRtp(datagram, source);
    if (!packet || !this.#take(packet)) this.parts.counters.count('packetsDropped');
  }

  receiveRtcp(datagram: Buffer, source: Endpoint, port: keyof Sockets): void {
    const packets = this.#channel.openRtcp(datagram, source, port);
    if (packets) this.#reporter.receive(packets, this.#sender.stream, this.parts.nowMs());
  }

  speak(): Int16Array | undefined {
    const frame = this.#receiver?.read();
    return this.#detectsTones ? this.#digits.takeAudio(frame) : frame;
  }

  skip(): void {
    if (this.#detectsTones) this.speak();
    else this.#receiver?.skip();
  }

  hear(frame: Int16Array | undefined): void {
    this.watch.tick();
    const stroke = this.keypad.next();
    const negotiated = this.#negotiated;
    if (!negotiated) return;
    if (!frame) this.#sender.skip();
    else if (!stroke || stroke instanceof Int16Array) this.#sender.write(stroke ?? frame, negotiated);
    else this.#sender.writeEvent(stroke, negotiated);

    const nowMs = this.parts.nowMs();
    if (this.#reporter.isDue(nowMs))
      this.#channel.sendRtcp(this.#reporter.report(this.#sender.stream, nowMs));
  }

  quality(): AudioQuality | undefined {
    if (!this.#negotiated || this.#reception.received === 0) return undefined;
    return qualityOf({
      negotiated: this.#negotiated,
      reception: this.#reception,
      reporter: this.#reporter,
      packetsSent: this.#sender.packetsSent,
      packetsDiscarded: this.#packetsDiscarded,
    });
  }

  close(): void {
    // RFC 3550 §6.3.7: only a party that has sent something says goodbye.
    if (this.#sender.packetsSent > 0) {
      this.#channel.sendRtcp(this.#reporter.goodbye(this.#sender.stream, this.parts.nowMs()));
    }
    this.keypad.close();
    this.#channel.close();
  }

  /** Returns whether the packet is of a type that we know. */
  #take(packet: RtpPacket): boolean {
    this.watch.heard();
    this.#reception.count(packet);
    if (packet.payloadType === this.#negotiated?.payloadType) {
      this.#reception.time(packet, this.parts.nowMs());
      this.#receiver?.push(packet);
    } else if (this.#isEvent(packet)) this.#digits.takeEvent(packet);
    else return packet.payloadType === COMFORT_NOISE_PAYLOAD_TYPE;
    return true;
  }

  #isEvent({ payloadType }: RtpPacket): boolean {
    return (
      payloadType === this.#negotiated?.dtmfPayloadType ||
      payloadType === this.#negotiated?.ownDtmfPayloadType
    );
  }

  #discard(): void {
    this.#packetsDiscarded++;
    this.parts.counters.count('packetsDropped');
  }
}
