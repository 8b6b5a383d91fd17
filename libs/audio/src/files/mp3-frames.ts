/*
 * The header of an MPEG audio frame (ISO/IEC 11172-3 §2.4.1.3, and 13818-3 for the lower rates):
 *
 *   byte 0  sync
 *   byte 1  sync (3 bits) | version (2) | layer (2) | no CRC
 *   byte 2  bit rate (4) | sample rate (2) | padding | private
 */
const SYNC_AND_LAYER_MASK = 0xe6;
const LAYER_THREE = 0xe2;
const MPEG_1 = 3;
const KILOBITS = {
  mpeg1: [0, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320],
  later: [0, 8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160],
};
/** By version: 2.5, reserved, 2 and 1. */
const RATES_HZ = [[11_025, 12_000, 8000], [], [22_050, 24_000, 16_000], [44_100, 48_000, 32_000]];

/** "ID3" | version (2 bytes) | flags | the size of the rest, in four bytes of 7 bits. */
const ID3_HEADER_BYTES = 10;

interface Mp3Frame {
  readonly start: number;
  readonly end: number;
  readonly rateHz: number;
  readonly samples: number;
}

/** The Layer III frame whose header is there. One of the rare "free" bit rate has no length, and does not count. */
export function frameAt(file: Uint8Array, start: number): Mp3Frame | undefined {
  const second = file[start + 1] ?? 0;
  const third = file[start + 2] ?? 0;
  if (file[start] !== 0xff || (second & SYNC_AND_LAYER_MASK) !== LAYER_THREE) return undefined;
  const version = (second >> 3) & 3;
  const kilobits = KILOBITS[version === MPEG_1 ? 'mpeg1' : 'later'][third >> 4];
  const rateHz = RATES_HZ[version]?.[(third >> 2) & 3];
  if (!kilobits || !rateHz) return undefined;
  const samples = version === MPEG_1 ? 1152 : 576;
  const end = start + Math.floor((125 * kilobits * samples) / rateHz) + ((third >> 1) & 1);
  return { start, end, rateHz, samples };
}

/** The whole frames of a file that have the first one's rate, without its tags or anything else between them. */
export function* framesOf(file: Uint8Array): Generator<Mp3Frame, void> {
  let last: Mp3Frame | undefined;
  for (let at = 0; at < file.length;) {
    const frame = frameAt(file, at);
    // Any data may look like one header, so a frame must touch another to count.
    const isReal =
      frame !== undefined &&
      frame.end <= file.length &&
      frame.rateHz === (last ?? frame).rateHz &&
      (at === last?.end || frameAt(file, frame.end)?.rateHz === frame.rateHz);
    if (isReal) yield (last = frame);
    at = isReal ? frame.end : at + (tagBytesAt(file, at) ?? 1);
  }
}

function tagBytesAt(file: Uint8Array, at: number): number | undefined {
  if (file[at] !== 0x49 || file[at + 1] !== 0x44 || file[at + 2] !== 0x33) return undefined;
  const size = file.subarray(at + 6, at + ID3_HEADER_BYTES);
  if (size.some((byte) => byte > 0x7f)) return undefined;
  return ID3_HEADER_BYTES + size.reduce((total, byte) => total * 128 + byte, 0);
}
