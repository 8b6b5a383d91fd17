import type { SampleRing } from '#audio';
import { PeerError } from './peer-error.js';

/** The most of a peer's audio that may be waiting to play. */
export const PLAYOUT_SECONDS = 120;
/** One after every 10 ms of that. */
const MAX_MARKS = PLAYOUT_SECONDS * 100;

/** A peer's audio on its way into the call, and the marks in it. The hub's tick is what paces it. */
export class Playout {
  private readonly marks: { readonly name: string; readonly atSample: number }[] = [];

  constructor(private readonly ring: SampleRing) {}

  add(samples: Int16Array): void {
    if (samples.length > this.ring.free)
      throw new PeerError(
        'flooded',
        `More than ${PLAYOUT_SECONDS} seconds of audio were waiting to be played.`,
      );
    this.ring.write(samples);
  }

  mark(name: string): void {
    if (this.marks.length >= MAX_MARKS)
      throw new PeerError('flooded', `More than ${MAX_MARKS} marks were waiting.`);
    this.marks.push({ name, atSample: this.ring.written });
  }

  clear(): void {
    this.ring.discard();
  }

  /** Takes the marks before which all has been played or cleared. */
  reached(): string[] {
    if (this.marks.length === 0) return [];
    const { consumed } = this.ring;
    const ahead = this.marks.findIndex(({ atSample }) => atSample > consumed);
    return this.marks.splice(0, ahead === -1 ? this.marks.length : ahead).map(({ name }) => name);
  }
}
