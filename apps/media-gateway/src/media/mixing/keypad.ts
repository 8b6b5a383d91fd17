import { FRAME_MS, FRAME_SAMPLES, frameSamples, keyTone, SAMPLE_RATE_HZ } from '#audio';
import { MAX_EVENT_DURATION, writeKeyEvent } from '#rtp';
import { LoopPlayer } from './player.js';
import type { DigitOptions } from './protocol.js';

export interface EventStroke {
  readonly payload: Uint8Array;
  readonly first: boolean;
  /** How long before this tick the event began. */
  readonly ageMs: number;
}

/** What goes out for one tick in place of the call's audio: a sound, or a telephone event. */
type Stroke = Int16Array | EventStroke;

/** ITU-T Q.24: no receiver has to hear a shorter press. */
const MIN_PRESS_MS = 40;
const PAUSE_FRAMES = 4;
/** RFC 4733 §2.5.1.4. */
const END_PACKETS = 3;
const SILENCE = new Int16Array(FRAME_SAMPLES);

/** Presses keys for a leg, one after another, a tick at a time. */
export class Keypad {
  readonly #queue: { readonly strokes: Iterator<Stroke, void>; readonly onDone: () => void }[] = [];

  /** `eventClockRateHz` is asked at each press, and gives nothing if the peer takes no telephone events. */
  constructor(private readonly eventClockRateHz: () => number | undefined) {}

  get isBusy(): boolean {
    return this.#queue.length > 0;
  }

  press(digits: string, options: DigitOptions): Promise<void> {
    return new Promise((onDone) => this.#queue.push({ strokes: this.#strokes(digits, options), onDone }));
  }

  /** Nothing when no key is waiting. */
  next(): Stroke | undefined {
    for (let first = this.#queue[0]; first; first = this.#queue[0]) {
      const stroke = first.strokes.next();
      if (!stroke.done) return stroke.value;
      this.#queue.shift()?.onDone();
    }
    return undefined;
  }

  close(): void {
    for (const { onDone } of this.#queue.splice(0)) onDone();
  }

  *#strokes(digits: string, { durationMs, method }: DigitOptions): Generator<Stroke, void> {
    const frames = Math.ceil(Math.max(durationMs, MIN_PRESS_MS) / FRAME_MS);
    for (const key of digits) {
      const clockRateHz = method === 'rfc4733' ? this.eventClockRateHz() : undefined;
      yield* clockRateHz ? asEvents(key, frames, clockRateHz) : asTone(key, frames);
      for (let frame = 0; frame < PAUSE_FRAMES; frame++) yield SILENCE;
    }
  }
}

function* asTone(key: string, frames: number): Generator<Stroke, void> {
  const player = new LoopPlayer(keyTone(key, Math.min(frames * FRAME_MS, 1000)), SAMPLE_RATE_HZ);
  for (let frame = 0; frame < frames; frame++) yield player.speak();
}

function* asEvents(key: string, frames: number, clockRateHz: number): Generator<Stroke, void> {
  let segmentStart = 0;
  for (let frame = 0; frame < frames + END_PACKETS - 1; frame++) {
    const sounded = Math.min(frame + 1, frames) * frameSamples(clockRateHz) - segmentStart;
    const duration = Math.min(sounded, MAX_EVENT_DURATION);
    const end = frame >= frames - 1 && duration === sounded;
    const ageMs = frame * FRAME_MS - (segmentStart * 1000) / clockRateHz;
    yield { payload: writeKeyEvent({ key, end, duration }), first: frame === 0, ageMs };
    if (duration < sounded) segmentStart += MAX_EVENT_DURATION;
  }
}
