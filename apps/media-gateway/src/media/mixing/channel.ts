import type { Endpoint, RtcpPacket, RtpPacket } from '#rtp';
import type { Negotiated } from '../negotiated.js';

/** The way to and from one leg's peer. A `source` is absent where only the peer can send. */
export interface Channel {
  readonly hasDestination: boolean;
  /** Whether the negotiation gave the peer a place to receive at, as one for a hold may not. */
  readonly isSignalled: boolean;
  readonly isEncrypted: boolean;
  /** Returns whether what we send must become a new stream. */
  configure(negotiated: Negotiated): boolean;
  /** Nothing if the datagram is not the peer's RTP. */
  openRtp(datagram: Buffer, source?: Endpoint): RtpPacket | undefined;
  /** Nothing if the datagram is not the peer's RTCP. */
  openRtcp(datagram: Buffer, source: Endpoint | undefined, port: 'rtp' | 'rtcp'): RtcpPacket[] | undefined;
  /** It may overwrite the datagram. */
  sendRtp(datagram: Buffer): void;
  sendRtcp(packets: readonly RtcpPacket[]): void;
  close(): void;
}
