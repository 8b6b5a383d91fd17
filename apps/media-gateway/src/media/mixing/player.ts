import { frameSamples, type SampleRate, type SampleRing } from '#audio';
import type { Tool } from './tools.js';

/** Plays a clip once. `onFinished` comes a tick after the last frame, and must take the player out of its hub. */
export class Player implements Tool {
  #position = 0;

  constructor(
    private readonly samples: Int16Array,
    readonly rateHz: SampleRate,
    private readonly onFinished: () => void,
  ) {}

  speak(): Int16Array | undefined {
    const length = frameSamples(this.rateHz);
    const frame = this.samples.subarray(this.#position, (this.#position += length));
    if (frame.length === length) return frame;
    if (frame.length === 0) {
      this.onFinished();
      return undefined;
    }
    const padded = new Int16Array(length);
    padded.set(frame);
    return padded;
  }
}

/** Plays a clip over and over, with no gap at the seam. */
export class LoopPlayer implements Tool {
  readonly #frame: Int16Array;
  #position = 0;

  constructor(
    private readonly samples: Int16Array,
    readonly rateHz: SampleRate,
  ) {
    this.#frame = new Int16Array(frameSamples(rateHz));
  }

  speak(): Int16Array {
    const { length } = this.#frame;
    for (let filled = 0; filled < length && this.samples.length > 0;) {
      const part = this.samples.subarray(this.#position, this.#position + length - filled);
      this.#frame.set(part, filled);
      filled += part.length;
      this.#position = (this.#position + part.length) % this.samples.length;
    }
    return this.#frame;
  }
}

/** Plays what another thread puts in a ring. */
export class RingPlayer implements Tool {
  readonly #frame: Int16Array;
  #hasWaited = false;

  constructor(
    private readonly ring: SampleRing,
    readonly rateHz: SampleRate,
  ) {
    this.#frame = new Int16Array(frameSamples(rateHz));
  }

  speak(): Int16Array | undefined {
    const { available } = this.ring;
    // Part of a frame gets one tick for the rest to come. After that it is the end of what was said.
    this.#hasWaited = available > 0 && available < this.#frame.length && !this.#hasWaited;
    if (available === 0 || this.#hasWaited) return undefined;
    return this.#frame.fill(0, this.ring.read(this.#frame));
  }
}
