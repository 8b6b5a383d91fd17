import { SAMPLE_RATE_HZ, type SampleRate, WIDEBAND_RATE_HZ } from '../frame.js';
import type { Codec, CodecName } from './codec.js';
import { Concealer } from './concealer.js';
import { G711, type G711Codec } from './g711.js';
import { G722Decoder, G722Encoder } from './g722.js';
import { OPUS } from './opus.js';

const BYTES_A_SECOND = 8000;
const MIN_PTIME_MS = 10;
/** Longer packets would not fit in one Ethernet frame with room to spare. */
const MAX_PTIME_MS = 120;

/** A codec of 64 kbit/s whose payload can be cut at any byte, and that conceals nothing by itself. */
function waveformCodec(
  rateHz: SampleRate,
  newEncoder: () => Pick<G711Codec, 'encode'>,
  newDecoder: () => Pick<G711Codec, 'decode'>,
): Codec {
  const samplesAByte = rateHz / BYTES_A_SECOND;
  return {
    rateHz,
    // RFC 3551 §4.5.2: G.722's clock is 8 kHz too, by a mistake that was kept.
    clockRateHz: BYTES_A_SECOND,
    samplesIn: (payload) => payload.length * samplesAByte,
    canPack: (ptimeMs) => Number.isInteger(ptimeMs) && ptimeMs >= MIN_PTIME_MS && ptimeMs <= MAX_PTIME_MS,
    createEncoder() {
      const encoder = newEncoder();
      let codes = new Uint8Array(0);
      return {
        encode(samples) {
          const length = samples.length / samplesAByte;
          if (codes.length !== length) codes = new Uint8Array(length);
          return encoder.encode(samples, codes);
        },
        close: () => undefined,
      };
    },
    createDecoder() {
      const decoder = newDecoder();
      const concealer = new Concealer(rateHz);
      return {
        decode: (payload, into) => concealer.follow(decoder.decode(payload, into)),
        conceal: (into) => concealer.conceal(into),
        close: () => undefined,
      };
    },
  };
}

/** By their names in SDP. */
export const CODECS: Readonly<Record<CodecName, Codec>> = {
  PCMU: waveformCodec(
    SAMPLE_RATE_HZ,
    () => G711.PCMU,
    () => G711.PCMU,
  ),
  PCMA: waveformCodec(
    SAMPLE_RATE_HZ,
    () => G711.PCMA,
    () => G711.PCMA,
  ),
  G722: waveformCodec(
    WIDEBAND_RATE_HZ,
    () => new G722Encoder(),
    () => new G722Decoder(),
  ),
  opus: OPUS,
};
