import { FRAME_SAMPLES } from '#audio';
import type { Tool } from './hub.js';

/** Plays a clip once. `onFinished` comes a tick after the last frame, and must take the player out of its hub. */
export class Player implements Tool {
  #position = 0;

  constructor(
    private readonly samples: Int16Array,
    private readonly onFinished: () => void,
  ) {}

  speak(): Int16Array | undefined {
    const frame = this.samples.subarray(this.#position, (this.#position += FRAME_SAMPLES));
    if (frame.length === FRAME_SAMPLES) return frame;
    if (frame.length === 0) {
      this.onFinished();
      return undefined;
    }
    const padded = new Int16Array(FRAME_SAMPLES);
    padded.set(frame);
    return padded;
  }
}

/** Plays a clip over and over, with no gap at the seam. */
export class LoopPlayer implements Tool {
  readonly #frame = new Int16Array(FRAME_SAMPLES);
  #position = 0;

  constructor(private readonly samples: Int16Array) {}

  speak(): Int16Array {
    for (let filled = 0; filled < FRAME_SAMPLES && this.samples.length > 0;) {
      const part = this.samples.subarray(this.#position, this.#position + FRAME_SAMPLES - filled);
      this.#frame.set(part, filled);
      filled += part.length;
      this.#position = (this.#position + part.length) % this.samples.length;
    }
    return this.#frame;
  }
}
