import type { MPEGDecoder } from 'mpg123-decoder';
import { saturate } from '../frame.js';
import { framesOf } from './mp3-frames.js';
import type { Recording } from './recording.js';
import { UnusableAudioError } from './unusable-audio.js';

export async function openMp3(file: Uint8Array): Promise<Recording> {
  let rateHz = 0;
  let length = 0;
  for (const frame of framesOf(file)) {
    rateHz = frame.rateHz;
    length += frame.samples;
  }
  if (length === 0)
    throw new UnusableAudioError(
      'damaged',
      'The MP3 file is damaged or cut short: it holds no audio frames.',
    );
  const decoder = new (await import('mpg123-decoder')).MPEGDecoder();
  await decoder.ready;
  // Its memory is a WebAssembly instance of its own, which goes when the decoder does.
  return { rateHz, length, blocks: decode(decoder, file) };
}

/** The library is given whole frames alone: on other data it can fail again and again without returning. */
function* decode(decoder: MPEGDecoder, file: Uint8Array): Generator<Int16Array, void> {
  for (const { start, end } of framesOf(file)) {
    const { channelData, samplesDecoded } = decoder.decodeFrame(file.subarray(start, end));
    const [left, right] = channelData;
    const mono = new Int16Array(samplesDecoded);
    for (let i = 0; i < samplesDecoded; i++)
      mono[i] = saturate(Math.round(((left?.[i] ?? 0) + (right?.[i] ?? 0)) * 16384));
    yield mono;
  }
}
