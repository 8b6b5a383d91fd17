import { readReport, type Report, words, writeReport } from './report.js';

export type RtcpPacket =
  | Report
  /** The canonical name of the first source that an SDES packet describes. */
  | { readonly type: 'name'; readonly ssrc: number; readonly cname: string }
  | { readonly type: 'bye'; readonly ssrcs: readonly number[] };

type RtcpFault = 'truncated' | 'wrong_version';

type ParsedRtcp =
  | { readonly kind: 'rtcp'; readonly packets: RtcpPacket[] }
  | { readonly kind: 'invalid'; readonly fault: RtcpFault };

/*
 * RFC 3550 §6.1, §6.5 and §6.6. A datagram holds packets end to end, each with this header:
 *
 *   byte 0     version (2 bits) | padding | count (5 bits)
 *   byte 1     packet type
 *   bytes 2-3  length of the body in words
 *
 *   SDES body  SSRC | items of type (8 bits), length (8 bits), text | zeros, to the end of a word
 *   BYE body   `count` SSRCs
 */
const VERSION_MASK = 0xc0;
const VERSION_2 = 0x80;
const COUNT_MASK = 0x1f;
const WORD_BYTES = 4;
const TYPES = { senderReport: 200, receiverReport: 201, description: 202, bye: 203 };
const END_ITEM = 0;
const CNAME_ITEM = 1;

/** Never throws. Packets of other types are passed over. */
export function parseRtcp(datagram: Buffer): ParsedRtcp {
  const packets: RtcpPacket[] = [];
  let at = 0;
  do {
    if (datagram.length < at + WORD_BYTES) return { kind: 'invalid', fault: 'truncated' };
    const header = datagram.readUInt32BE(at);
    const flags = header >>> 24;
    if ((flags & VERSION_MASK) !== VERSION_2) return { kind: 'invalid', fault: 'wrong_version' };
    const start = at + WORD_BYTES;
    at = start + (header & 0xffff) * WORD_BYTES;
    if (datagram.length < at) return { kind: 'invalid', fault: 'truncated' };
    const packet = readBody((header >>> 16) & 0xff, flags & COUNT_MASK, datagram.subarray(start, at));
    if (packet === 'truncated') return { kind: 'invalid', fault: packet };
    if (packet) packets.push(packet);
  } while (at < datagram.length);
  return { kind: 'rtcp', packets };
}

/** Throws a RangeError for a list or a name that is too long for its field. */
export function writeRtcp(packets: readonly RtcpPacket[]): Buffer {
  return Buffer.concat(packets.flatMap(writePacket));
}

function readBody(type: number, count: number, body: Buffer): RtcpPacket | 'truncated' | undefined {
  switch (type) {
    case TYPES.senderReport:
    case TYPES.receiverReport:
      return readReport(body, count, type === TYPES.senderReport) ?? 'truncated';
    case TYPES.description:
      return count > 0 ? readName(body) : undefined;
    case TYPES.bye:
      if (body.length < count * WORD_BYTES) return 'truncated';
      return {
        type: 'bye',
        ssrcs: Array.from({ length: count }, (_, i) => body.readUInt32BE(i * WORD_BYTES)),
      };
    default:
      return undefined;
  }
}

function readName(body: Buffer): RtcpPacket | 'truncated' | undefined {
  for (let at = WORD_BYTES; at + 2 <= body.length;) {
    const [item, start] = [body.readUInt8(at), at + 2];
    if (item === END_ITEM) break;
    at = start + body.readUInt8(at + 1);
    if (at > body.length) return 'truncated';
    if (item === CNAME_ITEM) {
      return { type: 'name', ssrc: body.readUInt32BE(0), cname: body.toString('utf8', start, at) };
    }
  }
  return undefined;
}

function writePacket(packet: RtcpPacket): Buffer[] {
  switch (packet.type) {
    case 'report': {
      const type = packet.sender ? TYPES.senderReport : TYPES.receiverReport;
      return withHeader(type, packet.blocks.length, writeReport(packet));
    }
    case 'name':
      return withHeader(TYPES.description, 1, writeName(packet.ssrc, Buffer.from(packet.cname)));
    case 'bye':
      return withHeader(TYPES.bye, packet.ssrcs.length, words(packet.ssrcs));
  }
}

function writeName(ssrc: number, cname: Buffer): Buffer {
  const body = Buffer.alloc(WORD_BYTES * (1 + Math.ceil((cname.length + 3) / WORD_BYTES)));
  cname.copy(body, body.writeUInt8(cname.length, body.writeUInt8(CNAME_ITEM, body.writeUInt32BE(ssrc))));
  return body;
}

function withHeader(type: number, count: number, body: Buffer): Buffer[] {
  if (count > COUNT_MASK) throw new RangeError('An RTCP packet lists at most 31 sources');
  return [words([((VERSION_2 | count) << 24) | (type << 16) | (body.length / WORD_BYTES)]), body];
}
