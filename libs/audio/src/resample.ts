import loadSpeex, { type Speex } from '@echogarden/speex-resampler-wasm/simd';

/** On Speex's scale of 0 to 10. At 5 the telephone band passes and aliases are about 100 dB down. */
const QUALITY = 5;
const BLOCK_SAMPLES = 8192;
const BLOCK_BYTES = BLOCK_SAMPLES * Int16Array.BYTES_PER_ELEMENT;

let loading: Promise<Speex> | undefined;

/** Converts a whole mono recording. The result lasts as long as the input and is not delayed by the filter. */
export async function resample(samples: Int16Array, fromHz: number, toHz: number): Promise<Int16Array> {
  if (fromHz === toHz) return samples;
  const speex = await (loading ??= loadSpeex());
  const state = speex._speex_resampler_init(1, fromHz, toHz, QUALITY, 0);
  if (state === 0) throw new RangeError(`Cannot resample from ${fromHz} Hz to ${toHz} Hz`);
  const input = speex._malloc(2 * BLOCK_BYTES + 8);
  const output = input + BLOCK_BYTES;
  const inputLength = output + BLOCK_BYTES;
  const outputLength = inputLength + 4;
  try {
    speex._speex_resampler_skip_zeros(state);
    const result = new Int16Array(Math.ceil((samples.length * toHz) / fromHz));
    for (let read = 0, written = 0; written < result.length;) {
      // Zeros after the last sample push the end of the recording out of the filter.
      speex.HEAP16.fill(0, input / 2, output / 2).set(
        samples.subarray(read, read + BLOCK_SAMPLES),
        input / 2,
      );
      speex.HEAPU32.set([BLOCK_SAMPLES, Math.min(BLOCK_SAMPLES, result.length - written)], inputLength / 4);
      const error = speex._speex_resampler_process_int(state, 0, input, inputLength, output, outputLength);
      if (error !== 0) throw new Error(`The resampler failed with code ${error}`);
      const [consumed = 0, produced = 0] = speex.HEAPU32.subarray(inputLength / 4);
      result.set(speex.HEAP16.subarray(output / 2, output / 2 + produced), written);
      read += consumed;
      written += produced;
    }
    return result;
  } finally {
    speex._free(input);
    speex._speex_resampler_destroy(state);
  }
}
