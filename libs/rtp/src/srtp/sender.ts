import { headerBytesOf } from '../packet.js';
import { ReplayWindow } from '../replay-window.js';
import {
  RTCP_CLEAR_BYTES,
  RTCP_ENCRYPTED_BIT,
  RTCP_INDEX_BYTES,
  RTCP_TAG_BYTES,
  RTP_TAG_BYTES,
  SEQUENCE_NUMBERS,
  SessionKeys,
  type SrtpSuite,
} from './session-keys.js';

/**
 * Protects the packets of one stream (RFC 3711). It never uses an index, and so a keystream, twice;
 * a second sender with the same key must have another SSRC. Both methods overwrite what they are given.
 */
export class SrtpSender {
  readonly #rtp: SessionKeys;
  readonly #rtcp: SessionKeys;
  readonly #tagBytes: number;
  readonly #rtpIndexes = new ReplayWindow();
  #rtcpIndex = 0;

  constructor(suite: SrtpSuite, masterKeyAndSalt: Uint8Array) {
    this.#rtp = new SessionKeys(masterKeyAndSalt, 'rtp');
    this.#rtcp = new SessionKeys(masterKeyAndSalt, 'rtcp');
    this.#tagBytes = RTP_TAG_BYTES[suite];
  }

  protectRtp(datagram: Buffer): Buffer {
    const headerBytes = headerBytesOf(datagram);
    if (headerBytes === undefined) throw new RangeError('Only a whole RTP packet can be protected');
    const index = this.#indexOf(datagram.readUInt16BE(2));
    this.#rtpIndexes.add(index);
    this.#rtp.crypt(datagram.subarray(headerBytes), datagram.readUInt32BE(8), index);
    return Buffer.concat([datagram, this.#rtp.tag(datagram, this.#tagBytes, index)]);
  }

  protectRtcp(datagram: Buffer): Buffer {
    const index = this.#rtcpIndex++;
    this.#rtcp.crypt(datagram.subarray(RTCP_CLEAR_BYTES), datagram.readUInt32BE(4), index);
    const indexed = Buffer.concat([datagram], datagram.length + RTCP_INDEX_BYTES);
    indexed.writeUInt32BE(RTCP_ENCRYPTED_BIT + index, datagram.length);
    return Buffer.concat([indexed, this.#rtcp.tag(indexed, RTCP_TAG_BYTES)]);
  }

  /** A relayed packet may be out of order. Any other number that is not ahead has rolled over. */
  #indexOf(sequenceNumber: number): number {
    const nearest = this.#rtpIndexes.nearest(sequenceNumber);
    return this.#rtpIndexes.isFresh(nearest) ? nearest : nearest + SEQUENCE_NUMBERS;
  }
}
