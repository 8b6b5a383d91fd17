import { frameSamples, Limiter, type Mixer, RateConverter, type SampleRate, type SampleRing } from '#audio';
import type { TrackOf } from './protocol.js';

/** Copies a hub's audio into rings, one for each track, for another thread to read. */
export class Tap {
  #paused = false;
  readonly #outlets: readonly { ring: SampleRing; limiter: Limiter; converter: RateConverter }[];
  readonly #silence: Int16Array;

  constructor(
    readonly rateHz: SampleRate,
    private tracks: readonly TrackOf<number>[],
    rings: readonly SampleRing[],
    readonly withoutTool?: number,
  ) {
    this.#outlets = rings.map((ring) => ({ ring, limiter: new Limiter(), converter: new RateConverter() }));
    this.#silence = new Int16Array(frameSamples(rateHz));
  }

  retune(tracks: readonly TrackOf<number>[]): void {
    this.tracks = tracks;
  }

  pause(paused: boolean): void {
    this.#paused = paused;
  }

  /** Frames that the hub missed are written as silence, so that a ring's length stays true to the clock. */
  listen(missedFrames: number, mixerOf: (track: TrackOf<number>) => Mixer): void {
    if (this.#paused) return;
    for (let missed = 0; missed < missedFrames && this.#hasRoom(); missed++) {
      for (const { ring } of this.#outlets) ring.write(this.#silence);
    }
    if (!this.#hasRoom()) return;
    for (const [index, { ring, limiter, converter }] of this.#outlets.entries()) {
      ring.write(converter.convert(mixerOf(this.tracks[index] ?? 'nobody').mix(limiter), this.rateHz));
    }
  }

  /** A frame goes into every ring or into none, so that the tracks stay in step. */
  #hasRoom(): boolean {
    return this.#outlets.every(({ ring }) => ring.free >= this.#silence.length);
  }
}
