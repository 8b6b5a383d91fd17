import { readFile } from 'node:fs/promises';
import { decodeWav, SAMPLE_RATE_HZ, tone } from '#audio';

/** A 16-bit mono WAV file of one tone. */
export function wavTone(frequencyHz: number, durationMs: number, sampleRateHz = SAMPLE_RATE_HZ): Buffer {
  const data = Buffer.from(tone(frequencyHz, durationMs, { sampleRateHz }).buffer);
  return riffWave(formatChunk({ sampleRateHz }), riffChunk('data', data));
}

export function riffWave(...chunks: Buffer[]): Buffer {
  return riffChunk('RIFF', Buffer.concat([Buffer.from('WAVE'), ...chunks]));
}

export function riffChunk(id: string, body: Uint8Array, statedSize = body.length): Buffer {
  const header = Buffer.alloc(8, id);
  header.writeUInt32LE(statedSize, 4);
  return Buffer.concat([header, body, Buffer.alloc(body.length % 2)]);
}

export function formatChunk({
  tag = 1,
  channels = 1,
  sampleRateHz = SAMPLE_RATE_HZ,
  bits = 16,
} = {}): Buffer {
  const blockBytes = channels * Math.ceil(bits / 8);
  const body = Buffer.alloc(16);
  body.writeUInt16LE(tag, 0);
  body.writeUInt16LE(channels, 2);
  body.writeUInt32LE(sampleRateHz, 4);
  body.writeUInt32LE(sampleRateHz * blockBytes, 8);
  body.writeUInt16LE(blockBytes, 12);
  body.writeUInt16LE(bits, 14);
  return riffChunk('fmt ', body);
}

const WINDOW_SAMPLES = 800;
const HANN = Float64Array.from(
  { length: WINDOW_SAMPLES },
  (_, i) => Math.sin((Math.PI * i) / WINDOW_SAMPLES) ** 2,
);
const STEP_HZ = 10;
const SILENCE_DB = -60;

/**
 * The level of one frequency in 8 kHz audio, in dB below a full-scale sine. Power is averaged over windows
 * of 100 ms, so a lost packet or a jump in phase does not cancel a tone.
 */
export function levelDb(samples: ArrayLike<number>, frequencyHz: number): number {
  const coefficient = 2 * Math.cos((2 * Math.PI * frequencyHz) / SAMPLE_RATE_HZ);
  const windows = Math.max(1, Math.floor(samples.length / WINDOW_SAMPLES));
  let power = 0;
  for (let window = 0; window < windows; window++) {
    // The Goertzel recurrence.
    let last = 0;
    let beforeLast = 0;
    for (let i = 0; i < WINDOW_SAMPLES; i++) {
      const next = (samples[window * WINDOW_SAMPLES + i] ?? 0) * HANN[i]! + coefficient * last - beforeLast;
      beforeLast = last;
      last = next;
    }
    power += last ** 2 + beforeLast ** 2 - coefficient * last * beforeLast;
  }
  return 10 * Math.log10(power / windows / ((32768 * WINDOW_SAMPLES) / 4) ** 2);
}

/** The strongest frequency in 8 kHz audio, to the nearest 10 Hz; undefined for silence. */
export function dominantFrequency(samples: ArrayLike<number>): number | undefined {
  let strongest: number | undefined;
  let strongestDb = SILENCE_DB;
  for (let hz = 100; hz < SAMPLE_RATE_HZ / 2; hz += STEP_HZ) {
    const db = levelDb(samples, hz);
    if (db > strongestDb) [strongest, strongestDb] = [hz, db];
  }
  return strongest;
}

/** Takes a WAV file's path or its bytes. */
export async function dominantFrequencyOfWav(file: string | Uint8Array): Promise<number | undefined> {
  return dominantFrequency(await decodeWav(typeof file === 'string' ? await readFile(file) : file));
}
