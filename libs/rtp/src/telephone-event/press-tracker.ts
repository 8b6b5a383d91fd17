import type { RtpPacket } from '../packet.js';
import { type KeyEvent, MAX_EVENT_DURATION } from './payload.js';

/** How many are remembered, so that a packet which later presses overtook is not taken for a new one. */
const MAX_SEGMENTS = 8;
/** Half of the shortest pause between two presses. */
const CONTIGUOUS_MS = 20;
/** No packet trails the others of its press by this much. */
const STRAGGLING_MS = 200;

interface Segment {
  readonly ssrc: number;
  readonly timestamp: number;
  readonly key: string;
  duration: number;
  ended: boolean;
  heardAtMs: number;
}

/**
 * Finds the presses in telephone events (RFC 4733 §2.5.2). A press is known by its timestamp, and not by its
 * marker bit or its end, so any one of its packets is enough and no number of them makes two.
 */
export class PressTracker {
  /** Newest first. */
  readonly #segments: Segment[] = [];
  readonly #contiguous: number;

  constructor(clockRateHz: number) {
    this.#contiguous = (CONTIGUOUS_MS * clockRateHz) / 1000;
  }

  /** Whether this is the first packet to be seen of a press. */
  startsPress(packet: RtpPacket, event: KeyEvent, nowMs: number): boolean {
    const { ssrc, timestamp, marker } = packet;
    const { key, duration, end } = event;
    const known = this.#segments.find(
      (one) => one.timestamp === timestamp && one.key === key && one.ssrc === ssrc,
    );
    // A sender that plays digits from a recording gives every press of a key the same timestamp.
    const replayed = known?.ended && marker && !end && nowMs - known.heardAtMs > STRAGGLING_MS;
    if (known && !replayed) {
      known.duration = Math.max(known.duration, duration);
      known.ended ||= end;
      known.heardAtMs = nowMs;
      return false;
    }
    const continues = this.#continuesPress(packet, event);
    this.#segments.unshift({ ssrc, timestamp, key, duration, ended: end, heardAtMs: nowMs });
    this.#segments.length = Math.min(this.#segments.length, MAX_SEGMENTS);
    return !continues;
  }

  /** The next segment of a long press, or a packet from a sender that wrongly advances the timestamp. */
  #continuesPress({ ssrc, timestamp, marker }: RtpPacket, { key, end }: KeyEvent): boolean {
    const [last] = this.#segments;
    if (last?.key !== key || last.ssrc !== ssrc || marker || (last.ended && !end)) return false;
    const after = (timestamp - last.timestamp) >>> 0;
    return after <= last.duration + this.#contiguous || (after === MAX_EVENT_DURATION && !last.ended);
  }
}
