import { SAMPLE_RATE_HZ, type SampleRate, WIDEBAND_RATE_HZ } from '../frame.js';
import { openMp3 } from './mp3.js';
import { resample } from './resample.js';
import { refusalOf, sniffAudio } from './sniff.js';
import { UnusableAudioError } from './unusable-audio.js';
import { openWav } from './wav.js';

interface DecodeOptions {
  readonly maxSeconds?: number;
  /** By default 16 kHz, unless the file has no more than 8. */
  readonly rateHz?: SampleRate;
}

/**
 * A WAV or MP3 file as mono samples. Rejects with an UnusableAudioError. The work is done on the calling
 * thread, so keep it off one that mixes.
 */
export async function decodeAudio(
  file: Uint8Array,
  { maxSeconds = Infinity, rateHz }: DecodeOptions = {},
): Promise<{ samples: Int16Array; rateHz: SampleRate }> {
  const format = sniffAudio(file);
  if (!format) throw refusalOf(file);
  const recording = format === 'wav' ? openWav(file) : await openMp3(file);
  const seconds = recording.length / recording.rateHz;
  if (seconds > maxSeconds) {
    throw new UnusableAudioError(
      'too_long',
      `The audio lasts ${Math.ceil(seconds)} seconds, and the limit is ${maxSeconds}.`,
    );
  }
  rateHz ??= recording.rateHz > SAMPLE_RATE_HZ ? WIDEBAND_RATE_HZ : SAMPLE_RATE_HZ;
  const samples = await resample(recording, rateHz);
  if (samples.length === 0)
    throw new UnusableAudioError('empty', `The ${format.toUpperCase()} file holds no audio.`);
  return { samples, rateHz };
}

/** The samples alone, at 8 kHz. */
export async function decodeWav(file: Uint8Array, maxSeconds?: number): Promise<Int16Array> {
  return (await decodeAudio(file, { maxSeconds, rateHz: SAMPLE_RATE_HZ })).samples;
}
