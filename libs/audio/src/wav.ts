import { SAMPLE_RATE_HZ, saturate } from './frame.js';
import { resample } from './resample.js';
import { findWavChunks } from './riff.js';
import { UnusableAudioError } from './unusable-audio.js';
import { parseWavFormat, type WavFormat } from './wav-format.js';

/**
 * A WAV file as mono samples at 8 kHz. Rejects with an UnusableAudioError. The work is done on the calling
 * thread, so keep it off one that mixes.
 */
export async function decodeWav(file: Uint8Array, maxSeconds = Infinity): Promise<Int16Array> {
  const chunks = findWavChunks(Buffer.from(file.buffer, file.byteOffset, file.byteLength));
  const format = parseWavFormat(chunks.format);
  const length = Math.floor(chunks.data.length / (format.channels * format.sampleBytes));
  if (length === 0) throw new UnusableAudioError('empty', 'The WAV file holds no audio.');
  const seconds = length / format.sampleRateHz;
  if (seconds > maxSeconds) {
    throw new UnusableAudioError(
      'too_long',
      `The audio lasts ${Math.ceil(seconds)} seconds, and the limit is ${maxSeconds}.`,
    );
  }
  return resample(toMono(chunks.data, format, length), format.sampleRateHz, SAMPLE_RATE_HZ);
}

function toMono(data: Buffer, { channels, sampleBytes, readSample }: WavFormat, length: number): Int16Array {
  const mono = new Int16Array(length);
  for (let i = 0, offset = 0; i < length; i++) {
    let sum = 0;
    for (let channel = 0; channel < channels; channel++, offset += sampleBytes)
      sum += readSample(data, offset);
    mono[i] = saturate(Math.round(sum / channels));
  }
  return mono;
}
