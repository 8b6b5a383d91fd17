/** One byte to a sample. Both methods write to the start of `into` when it is given, and return it. */
export interface G711Codec {
  encode(samples: Int16Array, into?: Uint8Array): Uint8Array;
  decode(codes: Uint8Array, into?: Int16Array): Int16Array;
}

/*
 * ITU-T G.711. A code is: sign | segment (3 bits) | step (4 bits). Each segment is twice as wide as the one
 * before it. On the line, µ-law inverts the segment and the step, and A-law every other bit.
 */
const POSITIVE_BIT = 0x80;
const STEP_MASK = 0x0f;
const MU_LAW_INVERSION = 0x7f;
const A_LAW_INVERSION = 0x55;
const MU_LAW_BIAS = 0x84;

/** The one's complement rounds negative samples as the ITU's reference coder does. */
function magnitudeOf(sample: number): number {
  return sample < 0 ? ~sample : sample;
}

function segmentOf(magnitude: number): number {
  return Math.max(0, 24 - Math.clz32(magnitude));
}

function pack(sample: number, segment: number, step: number): number {
  return (sample < 0 ? 0 : POSITIVE_BIT) | (segment << 4) | (step & STEP_MASK);
}

function unpack(code: number): { sign: number; segment: number; step: number } {
  return { sign: code & POSITIVE_BIT ? 1 : -1, segment: (code >> 4) & 7, step: code & STEP_MASK };
}

function compressMuLaw(sample: number): number {
  const biased = Math.min(magnitudeOf(sample) + MU_LAW_BIAS, 0x7fff);
  const segment = segmentOf(biased);
  return pack(sample, segment, biased >> (segment + 3)) ^ MU_LAW_INVERSION;
}

function expandMuLaw(code: number): number {
  const { sign, segment, step } = unpack(code ^ MU_LAW_INVERSION);
  return sign * ((((step << 3) + MU_LAW_BIAS) << segment) - MU_LAW_BIAS);
}

function compressALaw(sample: number): number {
  const magnitude = magnitudeOf(sample);
  const segment = segmentOf(magnitude);
  return pack(sample, segment, magnitude >> (Math.max(segment, 1) + 3)) ^ A_LAW_INVERSION;
}

function expandALaw(code: number): number {
  const { sign, segment, step } = unpack(code ^ A_LAW_INVERSION);
  const middleOfStep = (step << 4) + 8;
  return sign * (segment === 0 ? middleOfStep : (middleOfStep + 0x100) << (segment - 1));
}

function tabulate(compress: (sample: number) => number, expand: (code: number) => number): G711Codec {
  // Neither law looks at a sample's two lowest bits.
  const codeOf = Uint8Array.from({ length: 2 ** 14 }, (_, index) => compress((index << 2) - 32768));
  const sampleOf = Int16Array.from({ length: 256 }, (_, code) => expand(code));
  return {
    encode(samples, into = new Uint8Array(samples.length)) {
      for (let i = 0; i < samples.length; i++) into[i] = codeOf[((samples[i] ?? 0) + 32768) >> 2] ?? 0;
      return into;
    },
    decode(codes, into = new Int16Array(codes.length)) {
      for (let i = 0; i < codes.length; i++) into[i] = sampleOf[codes[i] ?? 0] ?? 0;
      return into;
    },
  };
}

/** The two laws, by their names in SDP. */
export const G711: Readonly<Record<'PCMU' | 'PCMA', G711Codec>> = {
  PCMU: tabulate(compressMuLaw, expandMuLaw),
  PCMA: tabulate(compressALaw, expandALaw),
};
