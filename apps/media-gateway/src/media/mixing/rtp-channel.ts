import {
  type Endpoint,
  parseRtcp,
  parseRtp,
  type RtcpPacket,
  type RtpPacket,
  SourceLatch,
  writeRtcp,
} from '#rtp';
import type { Counters } from '../counters.js';
import type { Negotiated } from '../negotiated.js';
import type { UdpPort } from '../udp/udp-port.js';
import type { Channel } from './channel.js';
import { isDestination } from './destination.js';
import { Encryption } from './encryption.js';

type Socket = Pick<UdpPort, 'send' | 'close'>;

interface Sockets {
  readonly rtp: Socket;
  readonly rtcp: Socket;
}

/**
 * The way to and from one peer: its two ports, where it really is, and its keys. A packet is authenticated
 * and parsed before it may move a latch.
 */
export class RtpChannel implements Channel {
  readonly #encryption = new Encryption();
  readonly #rtpLatch = new SourceLatch();
  readonly #rtcpLatch = new SourceLatch();
  #negotiated: Negotiated | undefined;
  #latched: Endpoint | undefined;
  #destination: Endpoint | undefined;

  constructor(
    private readonly sockets: Sockets,
    private readonly counters: Counters,
  ) {}

  get hasDestination(): boolean {
    return this.#destination !== undefined;
  }

  get isSignalled(): boolean {
    return this.#negotiated !== undefined && isDestination(this.#negotiated.remote);
  }

  get isEncrypted(): boolean {
    return this.#negotiated?.srtp !== undefined;
  }

  configure(negotiated: Negotiated): boolean {
    this.#negotiated = negotiated;
    this.#rtpLatch.negotiate(negotiated.remote);
    if (negotiated.rtcp !== 'mux') this.#rtcpLatch.negotiate(negotiated.rtcp);
    this.#followLatch();
    return this.#encryption.configure(negotiated.srtp);
  }

  openRtp(datagram: Buffer, source: Endpoint): RtpPacket | undefined {
    const clear = this.#encryption.unprotectRtp(datagram);
    const parsed = clear && parseRtp(clear);
    if (parsed?.kind !== 'rtp' || !this.#rtpLatch.accepts(source)) return undefined;
    if (this.#rtpLatch.destination !== this.#latched) this.#followLatch();
    return parsed.packet;
  }

  /** Some peers use the RTP port for RTCP without asking. */
  openRtcp(datagram: Buffer, source: Endpoint, port: keyof Sockets): RtcpPacket[] | undefined {
    if (!this.#mayReport(source, port)) return undefined;
    const clear = this.#encryption.unprotectRtcp(datagram);
    const parsed = clear && parseRtcp(clear);
    if (parsed?.kind !== 'rtcp' || (port === 'rtcp' && !this.#rtcpLatch.accepts(source))) return undefined;
    return parsed.packets;
  }

  sendRtp(datagram: Buffer): void {
    if (!this.#destination) return;
    const { port, address } = this.#destination;
    this.sockets.rtp.send(this.#encryption.protectRtp(datagram), port, address);
    this.counters.count('packetsOut');
  }

  sendRtcp(packets: readonly RtcpPacket[]): void {
    const muxed = this.#negotiated?.rtcp === 'mux';
    const to = muxed ? this.#destination : this.#rtcpDestination();
    if (!to) return;
    const datagram = this.#encryption.protectRtcp(writeRtcp(packets));
    this.sockets[muxed ? 'rtp' : 'rtcp'].send(datagram, to.port, to.address);
  }

  close(): void {
    this.sockets.rtp.close();
    this.sockets.rtcp.close();
  }

  #mayReport({ address, port }: Endpoint, on: keyof Sockets): boolean {
    if (on === 'rtp') return address === this.#latched?.address && port === this.#latched.port;
    const signalled = this.#negotiated?.rtcp;
    return address === this.#latched?.address || (signalled !== 'mux' && address === signalled?.address);
  }

  /** Until its RTCP has been heard, the peer's host is the one that has its RTP: SDP may name one behind a NAT. */
  #rtcpDestination(): Endpoint | undefined {
    const latched = this.#rtcpLatch.destination;
    if (this.#rtcpLatch.hasHeard) return latched && isDestination(latched) ? latched : undefined;
    if (!latched || !this.#destination || this.#negotiated?.awaitsPeer) return undefined;
    const guess = { address: this.#destination.address, port: latched.port };
    return isDestination(guess) ? guess : undefined;
  }

  #followLatch(): void {
    const latched = (this.#latched = this.#rtpLatch.destination);
    const trusted = this.#rtpLatch.hasHeard || !this.#negotiated?.awaitsPeer;
    this.#destination = latched && trusted && isDestination(latched) ? latched : undefined;
  }
}
