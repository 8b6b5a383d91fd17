import { SAMPLE_RATE_HZ, tone } from '#audio';

const SYLLABLE_MS = 200;
const PAUSE_MS = 80;
/** The pitch of each syllable, falling as a spoken sentence does. 0 is a gap between words. */
const GREETING_PITCHES_HZ = [190, 170, 0, 180, 160, 170, 0, 170, 150, 160, 140, 0, 150, 130, 120];
const HARMONICS = [1, 2, 3, 4, 5, 6];

export const SHORT_SOUND = tone(440, 1000);

/** A murmur with the rhythm and pitch of speech but no words, a pause, then a beep of 1 kHz. */
export const VOICEMAIL_GREETING = join([
  ...GREETING_PITCHES_HZ.map((pitchHz) => (pitchHz === 0 ? silence(PAUSE_MS) : syllable(pitchHz))),
  silence(360),
  tone(1000, 500),
]);

function syllable(pitchHz: number): Int16Array {
  const overtones = HARMONICS.map((harmonic) => harmonic * pitchHz);
  const voice = tone(overtones, SYLLABLE_MS, { amplitude: 0.6 });
  return voice.map((sample, index) => sample * Math.sin((Math.PI * index) / voice.length));
}

function silence(durationMs: number): Int16Array {
  return new Int16Array((durationMs * SAMPLE_RATE_HZ) / 1000);
}

function join(sounds: readonly Int16Array[]): Int16Array {
  return Int16Array.from(sounds.flatMap((sound) => [...sound]));
}
