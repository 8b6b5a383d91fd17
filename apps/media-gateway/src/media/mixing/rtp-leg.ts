import { G711 } from '#audio';
import { type Endpoint, parseRtp, SourceLatch } from '#rtp';
import type { Counters } from '../counters.js';
import type { Negotiated } from '../negotiated.js';
import { isDestination } from './destination.js';
import type { Leg } from './hub.js';
import type { MediaWatch } from './media-watch.js';
import { RtpReceiver } from './rtp-receiver.js';
import { RtpSender } from './rtp-sender.js';

/** RFC 3389. */
const COMFORT_NOISE_PAYLOAD_TYPE = 13;

interface Transport {
  send(datagram: Buffer, port: number, address: string): void;
  close(): void;
}

/** A leg whose audio is plain RTP. It does nothing until it is configured. */
export class RtpLeg implements Leg {
  readonly #latch = new SourceLatch();
  readonly #sender = new RtpSender((datagram) => this.#send(datagram));
  readonly #drop = (): void => this.counters.count('packetsDropped');
  #negotiated: Negotiated | undefined;
  #receiver: RtpReceiver | undefined;
  #latched: Endpoint | undefined;
  #destination: Endpoint | undefined;

  constructor(
    private readonly transport: Transport,
    private readonly counters: Counters,
    readonly watch: MediaWatch,
  ) {}

  get listening(): boolean {
    return this.#negotiated?.sending === true && this.#destination !== undefined;
  }

  configure(negotiated: Negotiated): void {
    if (!negotiated.receiving) this.#receiver = undefined;
    else if (!this.#receiver || negotiated.codec !== this.#negotiated?.codec) {
      this.#receiver = new RtpReceiver(G711[negotiated.codec], this.#drop);
    }
    this.#negotiated = negotiated;
    this.#latch.negotiate(negotiated.remote);
    this.#followLatch();
    // On hold, whichever side asked for it, a peer need not send anything.
    this.watch.expect(negotiated.sending && negotiated.receiving && isDestination(negotiated.remote));
  }

  receive(datagram: Buffer, source: Endpoint): void {
    this.counters.count('packetsIn');
    const parsed = parseRtp(datagram);
    if (parsed.kind === 'rtcp') return;
    if (parsed.kind === 'invalid' || !this.#negotiated || !this.#latch.accepts(source)) {
      this.#drop();
      return;
    }
    this.#followLatch();
    this.watch.heard();
    const { payloadType } = parsed.packet;
    if (payloadType === this.#negotiated.payloadType) this.#receiver?.push(parsed.packet);
    else if (payloadType !== this.#negotiated.dtmfPayloadType && payloadType !== COMFORT_NOISE_PAYLOAD_TYPE) {
      this.#drop();
    }
  }

  speak(): Int16Array | undefined {
    return this.#receiver?.read();
  }

  skip(): void {
    this.#receiver?.skip();
  }

  hear(frame: Int16Array | undefined): void {
    if (frame && this.#negotiated) this.#sender.write(frame, this.#negotiated);
    else this.#sender.skip();
    this.watch.tick();
  }

  close(): void {
    this.transport.close();
  }

  #followLatch(): void {
    const latched = this.#latch.destination;
    if (latched === this.#latched) return;
    this.#latched = latched;
    this.#destination = latched && isDestination(latched) ? latched : undefined;
  }

  #send(datagram: Buffer): void {
    if (!this.#destination) return;
    this.transport.send(datagram, this.#destination.port, this.#destination.address);
    this.counters.count('packetsOut');
  }
}
