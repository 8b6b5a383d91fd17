import { timingSafeEqual } from 'node:crypto';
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

/** Only a peer that has the key can add one. */
const MAX_STREAMS = 32;

type Windows = Map<number, ReplayWindow>;

/**
 * Checks and decrypts what a peer sends under one key (RFC 3711 §3.3). Both methods decrypt in place, and
 * give nothing for a packet that is forged, damaged or replayed, which leaves no trace here.
 */
export class SrtpReceiver {
  readonly #rtp: SessionKeys;
  readonly #rtcp: SessionKeys;
  readonly #tagBytes: number;
  readonly #rtpWindows: Windows = new Map();
  readonly #rtcpWindows: Windows = new Map();
  readonly #formerWindows: Windows | undefined;

  /** `former` is the receiver of the key that this one replaces. */
  constructor(suite: SrtpSuite, masterKeyAndSalt: Uint8Array, former?: SrtpReceiver) {
    this.#rtp = new SessionKeys(masterKeyAndSalt, 'rtp');
    this.#rtcp = new SessionKeys(masterKeyAndSalt, 'rtcp');
    this.#tagBytes = RTP_TAG_BYTES[suite];
    this.#formerWindows = former && former.#rtpWindows;
  }

  unprotectRtp(datagram: Buffer): Buffer | undefined {
    const packet = datagram.subarray(0, Math.max(0, datagram.length - this.#tagBytes));
    const headerBytes = headerBytesOf(packet);
    if (headerBytes === undefined) return undefined;
    const ssrc = packet.readUInt32BE(8);
    const tag = datagram.subarray(packet.length);
    const index = this.#possibleIndexes(ssrc, packet.readUInt16BE(2)).find((candidate) =>
      timingSafeEqual(tag, this.#rtp.tag(packet, tag.length, candidate)),
    );
    if (index === undefined) return undefined;
    remember(this.#rtpWindows, ssrc, index);
    this.#rtp.crypt(packet.subarray(headerBytes), ssrc, index);
    return packet;
  }

  unprotectRtcp(datagram: Buffer): Buffer | undefined {
    const tagAt = datagram.length - RTCP_TAG_BYTES;
    const indexAt = tagAt - RTCP_INDEX_BYTES;
    if (indexAt < RTCP_CLEAR_BYTES) return undefined;
    const ssrc = datagram.readUInt32BE(4);
    const flaggedIndex = datagram.readUInt32BE(indexAt);
    const index = flaggedIndex % RTCP_ENCRYPTED_BIT;
    if (this.#rtcpWindows.get(ssrc)?.isFresh(index) === false) return undefined;
    const tag = this.#rtcp.tag(datagram.subarray(0, tagAt), RTCP_TAG_BYTES);
    if (!timingSafeEqual(tag, datagram.subarray(tagAt))) return undefined;
    remember(this.#rtcpWindows, ssrc, index);
    if (flaggedIndex !== index) this.#rtcp.crypt(datagram.subarray(RTCP_CLEAR_BYTES, indexAt), ssrc, index);
    return datagram.subarray(0, indexAt);
  }

  #possibleIndexes(ssrc: number, sequenceNumber: number): number[] {
    const window = this.#rtpWindows.get(ssrc);
    if (window) {
      const index = window.nearest(sequenceNumber);
      return window.isFresh(index) ? [index] : [];
    }
    // A stream may have rolled over before its first packet got through. And on a change of key, some
    // senders count from zero again (RFC 4568 §7.1.4) while others count on (RFC 3711 §3.3.1).
    const countedOn = this.#formerWindows?.get(ssrc)?.nearest(sequenceNumber) ?? -1;
    return [sequenceNumber, sequenceNumber + SEQUENCE_NUMBERS, ...(countedOn < 0 ? [] : [countedOn])];
  }
}

function remember(windows: Windows, ssrc: number, index: number): void {
  let window = windows.get(ssrc);
  if (!window) {
    const [oldest] = windows.keys();
    if (oldest !== undefined && windows.size === MAX_STREAMS) windows.delete(oldest);
    windows.set(ssrc, (window = new ReplayWindow()));
  }
  window.add(index);
}
