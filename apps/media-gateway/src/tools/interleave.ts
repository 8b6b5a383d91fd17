import type { SampleRing } from '#audio';

/** The samples that every one of a tap's rings has ready. */
export function availableIn(rings: readonly SampleRing[]): number {
  return Math.min(...rings.map((ring) => ring.available));
}

/** Takes `count` samples from each ring, as one channel each. */
export function readInterleaved(rings: readonly SampleRing[], count: number): Buffer {
  const samples = new Int16Array(count * rings.length);
  const track = new Int16Array(count);
  for (const [channel, ring] of rings.entries()) {
    ring.read(track);
    for (let i = 0; i < count; i++) samples[i * rings.length + channel] = track[i] ?? 0;
  }
  return Buffer.from(samples.buffer);
}
