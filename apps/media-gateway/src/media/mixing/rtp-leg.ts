import { type Codec, CODECS, type SampleRate } from '#audio';
import { type Endpoint, isRtcp, Reception, Reporter, type RtpPacket } from '#rtp';
import type { AudioQuality } from '../audio-quality.js';
import type { Counters } from '../counters.js';
import type { Negotiated } from '../negotiated.js';
import type { Channel } from './channel.js';
import { DigitListener } from './digit-listener.js';
import { Keypad } from './keypad.js';
import { qualityOf } from './leg-quality.js';
import type { Leg } from './leg.js';
import type { MediaWatch } from './media-watch.js';
import type { DigitMethod } from './protocol.js';
import { RelayEnd } from './relay-end.js';
import { RtpReceiver } from './rtp-receiver.js';
import { RtpSender } from './rtp-sender.js';

/** RFC 3389. */
const COMFORT_NOISE_PAYLOAD_TYPE = 13;

interface RtpLegParts {
  readonly channel: Channel;
  readonly counters: Counters;
  readonly watch: MediaWatch;
  readonly detectTones: boolean;
  /** Milliseconds since 1970, on a clock that never steps. */
  readonly nowMs: () => number;
  readonly onDigit: (digit: string, method: DigitMethod) => void;
}

/** A leg whose audio is RTP. It does nothing until it is configured. */
export class RtpLeg implements Leg {
  readonly keypad = new Keypad(() => this.#eventClockRateHz);
  readonly #channel: Channel;
  readonly #digits: DigitListener;
  readonly #sender = new RtpSender((datagram) => this.#channel.sendRtp(datagram));
  readonly relay = new RelayEnd(this.#sender, () => this.#closeReceiver());
  #codec: Codec = CODECS.PCMU;
  readonly #reception = new Reception(this.#codec.clockRateHz);
  readonly #reporter = new Reporter(this.#reception);
  #negotiated: Negotiated | undefined;
  /** Made when there is audio to decode. */
  #receiver: RtpReceiver | undefined;
  #eventClockRateHz: number | undefined;
  #detectsTones = false;
  #packetsDiscarded = 0;

  constructor(private readonly parts: RtpLegParts) {
    this.#channel = parts.channel;
    this.#digits = new DigitListener(parts.nowMs, parts.onDigit);
  }

  get watch(): MediaWatch {
    return this.parts.watch;
  }

  get rateHz(): SampleRate {
    return this.#codec.rateHz;
  }

  get listening(): boolean {
    return this.#negotiated?.sending === true && this.#channel.hasDestination;
  }

  get relayFormat(): string | undefined {
    const needsMixing = this.#detectsTones || this.keypad.isBusy || !this.relay.fits;
    return this.listening && this.#negotiated?.receiving && !needsMixing ? this.#sender.format : undefined;
  }

  configure(negotiated: Negotiated): void {
    const { codec, receiving, sending, dtmfPayloadType, dtmfClockRateHz } = negotiated;
    this.#codec = CODECS[codec];
    if (codec !== this.#negotiated?.codec || receiving !== this.#negotiated.receiving) {
      this.#closeReceiver();
      if (receiving) this.#reception.interrupt(this.#codec.clockRateHz);
    }
    this.#negotiated = negotiated;
    this.#eventClockRateHz =
      dtmfPayloadType === undefined ? undefined : (dtmfClockRateHz ?? this.#codec.clockRateHz);
    this.#digits.configure(this.#codec.clockRateHz);
    this.#detectsTones = this.parts.detectTones || dtmfPayloadType === undefined;
    this.#sender.configure(negotiated);
    if (this.#channel.configure(negotiated)) this.#sender.startNewStream();
    // On hold, whichever side asked for it, a peer need not send anything.
    this.watch.expect(sending && receiving && this.#channel.isSignalled);
  }

  /** It may overwrite the datagram. */
  receive(datagram: Buffer, source?: Endpoint): void {
    if (isRtcp(datagram)) {
      this.receiveRtcp(datagram, source, 'rtp');
      return;
    }
    this.parts.counters.count('packetsIn');
    const packet = this.#channel.openRtp(datagram, source);
    if (!packet || !this.#take(packet)) this.parts.counters.count('packetsDropped');
  }

  receiveRtcp(datagram: Buffer, source: Endpoint | undefined, port: 'rtp' | 'rtcp'): void {
    const packets = this.#channel.openRtcp(datagram, source, port);
    if (packets) this.#reporter.receive(packets, this.#sender.stream, this.parts.nowMs());
  }

  speak(): Int16Array | undefined {
    const frame = this.#receiver?.read();
    return this.#detectsTones ? this.#digits.takeAudio(frame, this.#receiver?.isConcealed ?? false) : frame;
  }

  skip(): void {
    if (this.#detectsTones) this.speak();
    else this.#receiver?.skip();
  }

  hear(frame: Int16Array | undefined): void {
    const stroke = this.keypad.next();
    if (!frame) this.#sender.skip();
    else if (!stroke || stroke instanceof Int16Array) this.#sender.write(stroke ?? frame);
    else this.#sender.writeEvent(stroke);
    this.#keepTime();
  }

  coast(): void {
    this.relay.fill();
    this.#keepTime();
  }

  quality(): AudioQuality | undefined {
    if (!this.#negotiated || this.#reception.received === 0) return undefined;
    return qualityOf({
      codec: this.#negotiated.codec,
      encrypted: this.#channel.isEncrypted,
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
    this.#negotiated = undefined;
    this.keypad.close();
    this.#closeReceiver();
    this.#sender.close();
    this.#channel.close();
  }

  #keepTime(): void {
    this.watch.tick();
    this.relay.tick();
    if (!this.#negotiated) return;
    const nowMs = this.parts.nowMs();
    if (this.#reporter.isDue(nowMs))
      this.#channel.sendRtcp(this.#reporter.report(this.#sender.stream, nowMs));
  }

  /** Returns whether the packet is of a type that we know. */
  #take(packet: RtpPacket): boolean {
    const negotiated = this.#negotiated;
    if (!negotiated) return false;
    this.watch.heard();
    this.#reception.count(packet);
    const kind = kindOf(packet, negotiated) ?? kindOf(packet, negotiated.offeredTypes);
    if (kind === 'audio') {
      this.#reception.time(packet, this.parts.nowMs());
      if (negotiated.receiving) this.#takeAudio(packet);
      return true;
    }
    this.relay.omit(packet);
    if (kind === 'event') this.#digits.takeEvent(packet);
    return kind === 'event' || packet.payloadType === COMFORT_NOISE_PAYLOAD_TYPE;
  }

  #takeAudio(packet: RtpPacket): void {
    const samples = this.#codec.samplesIn(packet.payload);
    if (samples === 0) {
      this.relay.omit(packet);
      return;
    }
    const outcome = this.relay.offer(packet, samples);
    if (outcome === 'dropped') this.#discard();
    if (outcome === 'declined')
      (this.#receiver ??= new RtpReceiver(this.#codec, () => this.#discard())).push(packet);
  }

  #closeReceiver(): void {
    this.#receiver?.close();
    this.#receiver = undefined;
  }

  #discard(): void {
    this.#packetsDiscarded++;
    this.parts.counters.count('packetsDropped');
  }
}

function kindOf(
  { payloadType }: RtpPacket,
  types: Negotiated['offeredTypes'],
): 'audio' | 'event' | undefined {
  if (payloadType === types?.payloadType) return 'audio';
  return payloadType === types?.dtmfPayloadType ? 'event' : undefined;
}
