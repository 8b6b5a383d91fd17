import { createMp3Encoder, createOggEncoder } from 'wasm-media-encoders';
import type { Audio, Encoder } from './encoder.js';

/** MP3 pads the audio by one or two of its frames: under 50 ms at this rate, and up to 200 ms at 8 kHz. */
const MP3_RATE_HZ = 48_000;

export async function lossyEncoder(format: 'mp3' | 'ogg', { sampleRate, channels }: Audio): Promise<Encoder> {
  let codec;
  if (format === 'mp3') {
    codec = await createMp3Encoder();
    // At a constant bit rate, a player can tell the length from the size.
    codec.configure({
      sampleRate,
      channels,
      outputSampleRate: MP3_RATE_HZ,
      bitrate: channels === 1 ? 32 : 64,
    });
  } else {
    codec = await createOggEncoder();
    codec.configure({ sampleRate, channels, vbrQuality: 3 });
  }
  return {
    encode: (samples) => codec.encode(apart(samples, channels)),
    finish: () => codec.finalize(),
  };
}

function apart(samples: Int16Array, channels: number): Float32Array[] {
  return Array.from({ length: channels }, (_, channel) =>
    new Float32Array(samples.length / channels).map(
      (_zero, i) => (samples[i * channels + channel] ?? 0) / 32_768,
    ),
  );
}
