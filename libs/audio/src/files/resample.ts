import loadSpeex, { type Speex } from '@echogarden/speex-resampler-wasm/simd';
import type { Recording } from './recording.js';

/** On Speex's scale of 0 to 10. At 5 the telephone band passes and aliases are about 100 dB down. */
const QUALITY = 5;
const BLOCK_SAMPLES = 8192;
const BLOCK_BYTES = BLOCK_SAMPLES * Int16Array.BYTES_PER_ELEMENT;
const SILENCE = new Int16Array(BLOCK_SAMPLES);

let loading: Promise<Speex> | undefined;

/** Converts a whole recording. The result lasts as long as the input and is not delayed by the filter. */
export async function resample(
  { rateHz: fromHz, length, blocks }: Recording,
  toHz: number,
): Promise<Int16Array> {
  const converted = (samples: number): number => Math.ceil((samples * toHz) / fromHz);
  const result = new Int16Array(converted(length));
  let read = 0;
  if (fromHz === toHz) {
    for (const block of blocks) {
      result.set(block, read);
      read += block.length;
    }
    return result.subarray(0, read);
  }

  const speex = await (loading ??= loadSpeex());
  const state = speex._speex_resampler_init(1, fromHz, toHz, QUALITY, 0);
  if (state === 0) throw new RangeError(`Cannot resample from ${fromHz} Hz to ${toHz} Hz`);
  const input = speex._malloc(2 * BLOCK_BYTES + 8);
  const output = input + BLOCK_BYTES;
  const inputLength = output + BLOCK_BYTES;
  const outputLength = inputLength + 4;
  let written = 0;
  const convert = (block: Int16Array): void => {
    for (let at = 0; at < block.length && written < result.length;) {
      const part = block.subarray(at, at + BLOCK_SAMPLES);
      speex.HEAP16.set(part, input / 2);
      speex.HEAPU32.set([part.length, Math.min(BLOCK_SAMPLES, result.length - written)], inputLength / 4);
      const error = speex._speex_resampler_process_int(state, 0, input, inputLength, output, outputLength);
      if (error !== 0) throw new Error(`The resampler failed with code ${error}`);
      const [consumed = 0, produced = 0] = speex.HEAPU32.subarray(inputLength / 4);
      result.set(speex.HEAP16.subarray(output / 2, output / 2 + produced), written);
      at += consumed;
      written += produced;
    }
  };
  try {
    speex._speex_resampler_skip_zeros(state);
    for (const block of blocks) {
      convert(block);
      read += block.length;
    }
    // Zeros after the last sample push the end of the recording out of the filter.
    while (written < Math.min(converted(read), result.length)) convert(SILENCE);
    return result.subarray(0, converted(read));
  } finally {
    speex._free(input);
    speex._speex_resampler_destroy(state);
  }
}
