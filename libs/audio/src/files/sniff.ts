import { frameAt } from './mp3-frames.js';
import { UnusableAudioError } from './unusable-audio.js';

const SIGNATURE_BYTES = 12;

const OTHER_FORMATS: Readonly<Record<string, RegExp>> = {
  Ogg: /^OggS/,
  FLAC: /^fLaC/,
  MP4: /^.{4}ftyp/s,
  AIFF: /^FORM.{4}AIF/s,
  RF64: /^RF64/,
  RIFX: /^RIFX/,
};

/** What a file claims to be by its first bytes. Only decoding it shows whether it is sound. */
export function sniffAudio(file: Uint8Array): 'wav' | 'mp3' | undefined {
  const signature = signatureOf(file);
  if (/^RIFF.{4}WAVE/s.test(signature)) return 'wav';
  return signature.startsWith('ID3') || frameAt(file, 0) ? 'mp3' : undefined;
}

/** For a file that is neither. */
export function refusalOf(file: Uint8Array): UnusableAudioError {
  if (file.length === 0) return new UnusableAudioError('empty', 'The file is empty.');
  const [name] = Object.entries(OTHER_FORMATS).find(([, start]) => start.test(signatureOf(file))) ?? [];
  return name
    ? new UnusableAudioError('unsupported_format', `The file is ${name} audio. Convert it to WAV or MP3.`)
    : new UnusableAudioError('not_audio', 'The file is not WAV or MP3 audio: it starts as neither does.');
}

function signatureOf(file: Uint8Array): string {
  return String.fromCharCode(...file.subarray(0, SIGNATURE_BYTES));
}
