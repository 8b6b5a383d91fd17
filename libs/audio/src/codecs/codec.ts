import type { SampleRate } from '../frame.js';

export type CodecName = 'PCMU' | 'PCMA' | 'G722' | 'opus';

/** What a method returns is valid until its next call. */
export interface Encoder {
  /** Nothing while it is still starting. */
  encode(samples: Int16Array): Uint8Array | undefined;
  close(): void;
}

/** Takes one stream in order. Each method fills the whole of `into`. */
export interface Decoder {
  decode(payload: Uint8Array, into: Int16Array): void;
  /**
   * Makes up audio that never came, and returns whether any of it can be heard. `next` is the packet that
   * follows the gap, if that has come.
   */
  conceal(into: Int16Array, next?: Uint8Array): boolean;
  close(): void;
}

export interface Codec {
  readonly rateHz: SampleRate;
  /** Of RTP timestamps. */
  readonly clockRateHz: number;
  /** How many samples a payload holds. */
  samplesIn(payload: Uint8Array): number;
  canPack(ptimeMs: number): boolean;
  createEncoder(): Encoder;
  createDecoder(): Decoder;
}
