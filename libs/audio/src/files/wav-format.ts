import { G711, type G711Codec } from '../codecs/g711.js';
import { UnusableAudioError } from './unusable-audio.js';

/** Reads one sample, on the scale of 16 bits. */
type SampleReader = (data: Buffer, offset: number) => number;

export interface WavFormat {
  readonly channels: number;
  readonly sampleRateHz: number;
  readonly sampleBytes: number;
  readonly readSample: SampleReader;
}

/*
 * The `fmt ` chunk, little-endian:
 *
 *   0  format tag     2  channels     4  sample rate     8  bytes a second     12  block size
 *   14 bits a sample  24 the real format tag, when the first says "extensible"
 */
const FORMAT_BYTES = 16;
const EXTENSIBLE_FORMAT_BYTES = 26;
const TAG = { pcm: 1, float: 3, aLaw: 6, muLaw: 7, extensible: 0xfffe };

const MIN_SAMPLE_RATE_HZ = 4000;
const MAX_SAMPLE_RATE_HZ = 384_000;

/** By format tag, then by bytes a sample. */
const READERS: Readonly<Record<number, Record<number, SampleReader>>> = {
  [TAG.pcm]: {
    1: (data, offset) => (data.readUInt8(offset) - 128) * 256,
    2: (data, offset) => data.readInt16LE(offset),
    3: (data, offset) => data.readIntLE(offset, 3) / 256,
    4: (data, offset) => data.readInt32LE(offset) / 65536,
  },
  [TAG.float]: {
    4: (data, offset) => data.readFloatLE(offset) * 32768,
    8: (data, offset) => data.readDoubleLE(offset) * 32768,
  },
  [TAG.aLaw]: { 1: g711Reader(G711.PCMA) },
  [TAG.muLaw]: { 1: g711Reader(G711.PCMU) },
};

export function parseWavFormat(chunk: Buffer): WavFormat {
  const extensible = chunk.length >= FORMAT_BYTES && chunk.readUInt16LE(0) === TAG.extensible;
  if (chunk.length < (extensible ? EXTENSIBLE_FORMAT_BYTES : FORMAT_BYTES)) {
    throw new UnusableAudioError('damaged', 'The WAV file is damaged: its format chunk is cut short.');
  }
  const tag = chunk.readUInt16LE(extensible ? 24 : 0);
  const channels = chunk.readUInt16LE(2);
  const sampleRateHz = chunk.readUInt32LE(4);
  const bits = chunk.readUInt16LE(14);
  const sampleBytes = Math.ceil(bits / 8);

  const readSample = READERS[tag]?.[sampleBytes];
  if (!readSample) {
    throw new UnusableAudioError(
      'unsupported_format',
      `The WAV file's encoding (format ${tag}, ${bits} bits) is not supported. Save it as PCM, float, µ-law or A-law.`,
    );
  }
  if (channels === 0) throw new UnusableAudioError('damaged', 'The WAV file is damaged: it has no channels.');
  if (sampleRateHz < MIN_SAMPLE_RATE_HZ || sampleRateHz > MAX_SAMPLE_RATE_HZ) {
    throw new UnusableAudioError(
      'unsupported_format',
      `The WAV file's sample rate is ${sampleRateHz} Hz. Use ${MIN_SAMPLE_RATE_HZ} to ${MAX_SAMPLE_RATE_HZ} Hz.`,
    );
  }
  return { channels, sampleRateHz, sampleBytes, readSample };
}

function g711Reader(codec: G711Codec): SampleReader {
  const sampleOf = codec.decode(Uint8Array.from({ length: 256 }, (_, code) => code));
  return (data, offset) => sampleOf[data.readUInt8(offset)] ?? 0;
}
