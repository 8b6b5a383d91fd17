export interface RtpPacket {
  readonly marker: boolean;
  readonly payloadType: number;
  readonly sequenceNumber: number;
  readonly timestamp: number;
  readonly ssrc: number;
  readonly csrcs?: readonly number[] | undefined;
  /** `data` is a whole number of 32-bit words. */
  readonly extension?: { readonly profile: number; readonly data: Uint8Array } | undefined;
  readonly payload: Uint8Array;
  /** Bytes after the payload, counting the last one, which holds this number. */
  readonly paddingBytes?: number | undefined;
}

type RtpFault = 'truncated' | 'wrong_version' | 'bad_padding';

type ParsedDatagram =
  | { readonly kind: 'rtp'; readonly packet: RtpPacket }
  | { readonly kind: 'rtcp' }
  | { readonly kind: 'invalid'; readonly fault: RtpFault };

/*
 * RFC 3550 §5.1 and §5.3.1
 *
 *   byte 0      version (2 bits) | padding | extension | CSRC count (4 bits)
 *   byte 1      marker | payload type (7 bits)
 *   bytes 2-3   sequence number
 *   bytes 4-7   timestamp
 *   bytes 8-11  SSRC
 *   then        one word for each CSRC
 *   extension   profile (16 bits) | length in words (16 bits) | that many words
 *   then        payload, padding
 */
const VERSION_MASK = 0xc0;
const VERSION_2 = 0x80;
const PADDING_BIT = 0x20;
const EXTENSION_BIT = 0x10;
const CSRC_COUNT_MASK = 0x0f;
const MARKER_BIT = 0x80;
const PAYLOAD_TYPE_MASK = 0x7f;
const WORD_BYTES = 4;
const FIXED_HEADER_BYTES = 12;

// RFC 5761 §4: on a shared port, the second byte tells RTCP from RTP.
const FIRST_RTCP_TYPE = 192;
const LAST_RTCP_TYPE = 223;

export function isRtcp(datagram: Buffer): boolean {
  const type = datagram[1] ?? 0;
  return type >= FIRST_RTCP_TYPE && type <= LAST_RTCP_TYPE;
}

/** Where the payload starts; nothing if the header is not all there. SRTP leaves this much in the clear. */
export function headerBytesOf(datagram: Buffer): number | undefined {
  const flags = datagram[0] ?? 0;
  let end = csrcsEnd(flags);
  if (flags & EXTENSION_BIT) {
    end += WORD_BYTES;
    if (end <= datagram.length) end += datagram.readUInt16BE(end - 2) * WORD_BYTES;
  }
  return end <= datagram.length ? end : undefined;
}

/** Never throws. The payload and the extension are views of `datagram`, not copies. */
export function parseRtp(datagram: Buffer): ParsedDatagram {
  if (datagram.length < WORD_BYTES) return invalid('truncated');
  const flags = datagram.readUInt8(0);
  const type = datagram.readUInt8(1);
  if ((flags & VERSION_MASK) !== VERSION_2) return invalid('wrong_version');
  if (isRtcp(datagram)) return { kind: 'rtcp' };

  const offset = headerBytesOf(datagram);
  if (offset === undefined) return invalid('truncated');
  const extensionAt = csrcsEnd(flags);
  let csrcs: number[] | undefined;
  for (let at = FIXED_HEADER_BYTES; at < extensionAt; at += WORD_BYTES) {
    (csrcs ??= []).push(datagram.readUInt32BE(at));
  }
  const extension =
    flags & EXTENSION_BIT
      ? {
          profile: datagram.readUInt16BE(extensionAt),
          data: datagram.subarray(extensionAt + WORD_BYTES, offset),
        }
      : undefined;

  let paddingBytes: number | undefined;
  if (flags & PADDING_BIT) {
    paddingBytes = datagram.readUInt8(datagram.length - 1);
    if (paddingBytes === 0 || paddingBytes > datagram.length - offset) return invalid('bad_padding');
  }

  return {
    kind: 'rtp',
    packet: {
      marker: (type & MARKER_BIT) !== 0,
      payloadType: type & PAYLOAD_TYPE_MASK,
      sequenceNumber: datagram.readUInt16BE(2),
      timestamp: datagram.readUInt32BE(4),
      ssrc: datagram.readUInt32BE(8),
      csrcs,
      extension,
      payload: datagram.subarray(offset, datagram.length - (paddingBytes ?? 0)),
      paddingBytes,
    },
  };
}

/** Throws a RangeError for a field that does not fit its place in the header. */
export function writeRtp(packet: RtpPacket): Buffer {
  const { payloadType, csrcs = [], extension, payload, paddingBytes = 0 } = packet;
  if ((payloadType & PAYLOAD_TYPE_MASK) !== payloadType) {
    throw new RangeError(`An RTP payload type is 0 to 127, not ${payloadType}`);
  }
  if (csrcs.length > CSRC_COUNT_MASK) throw new RangeError('An RTP packet has at most 15 CSRCs');
  if (extension && extension.data.length % WORD_BYTES !== 0) {
    throw new RangeError('An RTP header extension is a whole number of 32-bit words');
  }

  const extensionBytes = extension ? WORD_BYTES + extension.data.length : 0;
  const payloadStart = FIXED_HEADER_BYTES + csrcs.length * WORD_BYTES + extensionBytes;
  const datagram = Buffer.allocUnsafe(payloadStart + payload.length + paddingBytes);
  datagram[0] = VERSION_2 | (paddingBytes ? PADDING_BIT : 0) | (extension ? EXTENSION_BIT : 0) | csrcs.length;
  datagram[1] = (packet.marker ? MARKER_BIT : 0) | payloadType;
  datagram.writeUInt16BE(packet.sequenceNumber, 2);
  datagram.writeUInt32BE(packet.timestamp, 4);
  let offset = datagram.writeUInt32BE(packet.ssrc, 8);
  for (const csrc of csrcs) offset = datagram.writeUInt32BE(csrc, offset);
  if (extension) {
    offset = datagram.writeUInt16BE(extension.profile, offset);
    offset = datagram.writeUInt16BE(extension.data.length / WORD_BYTES, offset);
    datagram.set(extension.data, offset);
  }
  datagram.set(payload, payloadStart);
  if (paddingBytes)
    datagram.fill(0, payloadStart + payload.length).writeUInt8(paddingBytes, datagram.length - 1);
  return datagram;
}

/**
 * A datagram with the payload of a packet that `parseRtp` gave, under a plain header. Nothing is copied: the
 * header overwrites the end of the old one.
 */
export function rewriteRtp(
  { payload }: RtpPacket,
  header: Pick<RtpPacket, 'marker' | 'payloadType' | 'sequenceNumber' | 'timestamp' | 'ssrc'>,
): Buffer {
  const datagram = Buffer.from(
    payload.buffer,
    payload.byteOffset - FIXED_HEADER_BYTES,
    FIXED_HEADER_BYTES + payload.length,
  );
  datagram[0] = VERSION_2;
  datagram[1] = (header.marker ? MARKER_BIT : 0) | header.payloadType;
  datagram.writeUInt16BE(header.sequenceNumber, 2);
  datagram.writeUInt32BE(header.timestamp, 4);
  datagram.writeUInt32BE(header.ssrc, 8);
  return datagram;
}

function csrcsEnd(flags: number): number {
  return FIXED_HEADER_BYTES + (flags & CSRC_COUNT_MASK) * WORD_BYTES;
}

function invalid(fault: RtpFault): ParsedDatagram {
  return { kind: 'invalid', fault };
}
