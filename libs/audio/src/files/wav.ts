import { saturate } from '../frame.js';
import type { Recording } from './recording.js';
import { findWavChunks } from './riff.js';
import { parseWavFormat, type WavFormat } from './wav-format.js';

const BLOCK_SAMPLES = 8192;

export function openWav(file: Uint8Array): Recording {
  const chunks = findWavChunks(Buffer.from(file.buffer, file.byteOffset, file.byteLength));
  const format = parseWavFormat(chunks.format);
  const length = Math.floor(chunks.data.length / (format.channels * format.sampleBytes));
  return { rateHz: format.sampleRateHz, length, blocks: toMono(chunks.data, format, length) };
}

function* toMono(
  data: Buffer,
  { channels, sampleBytes, readSample }: WavFormat,
  length: number,
): Generator<Int16Array, void> {
  for (let left = length, offset = 0; left > 0; left -= BLOCK_SAMPLES) {
    const mono = new Int16Array(Math.min(left, BLOCK_SAMPLES));
    for (let i = 0; i < mono.length; i++) {
      let sum = 0;
      for (let channel = 0; channel < channels; channel++, offset += sampleBytes)
        sum += readSample(data, offset);
      mono[i] = saturate(Math.round(sum / channels));
    }
    yield mono;
  }
}
