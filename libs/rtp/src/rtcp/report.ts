export interface SenderInfo {
  readonly ntpSeconds: number;
  readonly ntpFraction: number;
  readonly rtpTimestamp: number;
  readonly packets: number;
  readonly octets: number;
}

/** What one receiver has seen of one stream. */
export interface ReportBlock {
  readonly ssrc: number;
  /** In 256ths, since the previous report. */
  readonly fractionLost: number;
  /** Negative when duplicates outnumber losses. */
  readonly packetsLost: number;
  readonly highestSequenceNumber: number;
  /** In units of the RTP clock. */
  readonly jitter: number;
  /** The middle 32 bits of the NTP time in the stream's last sender report; 0 if there was none. */
  readonly lastReport: number;
  /** In 65536ths of a second. */
  readonly sinceLastReport: number;
}

/** A sender report if it has `sender`, and otherwise a receiver report. */
export interface Report {
  readonly type: 'report';
  readonly ssrc: number;
  readonly sender: SenderInfo | undefined;
  readonly blocks: readonly ReportBlock[];
}

/*
 * RFC 3550 §6.4.1 and §6.4.2, a word to each field unless it says otherwise
 *
 *   body         SSRC | sender info, in a sender report | blocks
 *   sender info  NTP seconds | NTP fraction | RTP timestamp | packets | octets
 *   block        SSRC | fraction lost (8 bits), packets lost (24) | highest sequence number | jitter | LSR | DLSR
 */
const SSRC_BYTES = 4;
const SENDER_INFO_BYTES = 20;
const BLOCK_BYTES = 24;

/** Nothing if the body is too short for what its header announced. */
export function readReport(body: Buffer, blockCount: number, fromSender: boolean): Report | undefined {
  const blocksAt = SSRC_BYTES + (fromSender ? SENDER_INFO_BYTES : 0);
  if (body.length < blocksAt + blockCount * BLOCK_BYTES) return undefined;
  return {
    type: 'report',
    ssrc: body.readUInt32BE(0),
    sender: fromSender ? readSenderInfo(body, SSRC_BYTES) : undefined,
    blocks: Array.from({ length: blockCount }, (_, i) => readBlock(body, blocksAt + i * BLOCK_BYTES)),
  };
}

export function writeReport({ ssrc, sender, blocks }: Report): Buffer {
  return words([
    ssrc,
    ...(sender
      ? [sender.ntpSeconds, sender.ntpFraction, sender.rtpTimestamp, sender.packets, sender.octets]
      : []),
    ...blocks.flatMap((block) => [
      block.ssrc,
      (block.fractionLost << 24) | (block.packetsLost & 0xff_ffff),
      block.highestSequenceNumber,
      block.jitter,
      block.lastReport,
      block.sinceLastReport,
    ]),
  ]);
}

/** Counters wrap, as they do on the wire. */
export function words(values: readonly number[]): Buffer {
  const bytes = Buffer.alloc(4 * values.length);
  values.forEach((value, i) => bytes.writeUInt32BE(value >>> 0, 4 * i));
  return bytes;
}

function readSenderInfo(body: Buffer, at: number): SenderInfo {
  return {
    ntpSeconds: body.readUInt32BE(at),
    ntpFraction: body.readUInt32BE(at + 4),
    rtpTimestamp: body.readUInt32BE(at + 8),
    packets: body.readUInt32BE(at + 12),
    octets: body.readUInt32BE(at + 16),
  };
}

function readBlock(body: Buffer, at: number): ReportBlock {
  return {
    ssrc: body.readUInt32BE(at),
    fractionLost: body.readUInt8(at + 4),
    packetsLost: body.readIntBE(at + 5, 3),
    highestSequenceNumber: body.readUInt32BE(at + 8),
    jitter: body.readUInt32BE(at + 12),
    lastReport: body.readUInt32BE(at + 16),
    sinceLastReport: body.readUInt32BE(at + 20),
  };
}
