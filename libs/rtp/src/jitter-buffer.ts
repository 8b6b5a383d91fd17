import type { RtpPacket } from './packet.js';
import { PlayoutDelay } from './playout-delay.js';

interface DuePacket {
  readonly packet: RtpPacket;
  /** Where the packet starts in the frame that was pulled. A long packet runs on into later frames. */
  readonly offset: number;
}

const MAX_DELAY_MS = 240;
const MAX_PACKETS = 64;
/** RFC 3550 §A.1: a packet further behind than this is a sender that started again. */
const MAX_MISORDER = 100;

/**
 * Turns audio packets as they arrive into packets as they are due. It places them by timestamp, so their
 * length, silences and sequence numbers spent on telephone events need no special case, and it never looks
 * at a payload. Its delay follows the jitter. Its only clock is `pull`. Durations are in units of the RTP clock.
 */
export class JitterBuffer {
  readonly #delay: PlayoutDelay;
  readonly #maxDelay: number;
  readonly #onDrop: () => void;
  /** In timestamp order, none before the playhead. */
  readonly #queue: RtpPacket[] = [];
  #newest: RtpPacket | undefined;
  /** The timestamp at which the next frame starts. */
  #playhead = 0;
  /** Delay that is still to be added, by holding the playhead still. */
  #stall = 0;

  /** `onDrop` is called once for each packet that `pull` will never return. */
  constructor(clockRateHz: number, onDrop: () => void = () => undefined) {
    this.#delay = new PlayoutDelay(clockRateHz);
    this.#maxDelay = (MAX_DELAY_MS * clockRateHz) / 1000;
    this.#onDrop = onDrop;
  }

  /** The packet that starts exactly where the last frame ended, if it has come. */
  get upNext(): RtpPacket | undefined {
    const [first] = this.#queue;
    return first && this.#wait(first) === 0 ? first : undefined;
  }

  push(packet: RtpPacket): void {
    const order = this.#order(packet);
    const wait = this.#wait(packet);
    if (order === 'behind') {
      if (wait < 0 || wait > this.#maxDelay) {
        if (wait < 0 && wait > -this.#maxDelay) this.#delay.observe(wait + this.#stall);
        this.#onDrop();
        return;
      }
    } else {
      this.#newest = packet;
      // When even the newest packet is late, the sender paused or its clock went back.
      if (order === 'new_stream' || wait < 0) this.#startAt(packet);
      else if (wait > this.#maxDelay) this.#catchUpWith(packet);
    }
    this.#insert(packet);
  }

  /** Advances by one frame and returns the packets that start in it. */
  pull(duration: number): DuePacket[] {
    const due: DuePacket[] = [];
    if (this.#stall > 0) {
      this.#stall = Math.max(0, this.#stall - duration);
      return due;
    }
    for (let next = this.#queue[0]; next && this.#wait(next) < duration; next = this.#queue[0]) {
      due.push({ packet: next, offset: this.#wait(next) });
      this.#queue.shift();
    }
    this.#advance(duration);
    const change = this.#delay.review(duration);
    if (change < 0) this.#advance(-change);
    else this.#stall = change;
    return due;
  }

  #order(packet: RtpPacket): 'new_stream' | 'newest' | 'behind' {
    if (packet.ssrc !== this.#newest?.ssrc) return 'new_stream';
    const step = ((packet.sequenceNumber - this.#newest.sequenceNumber) << 16) >> 16;
    if (step > 0) return 'newest';
    return step < -MAX_MISORDER ? 'new_stream' : 'behind';
  }

  /** How long until the packet is due, across the wrap of the timestamp; negative when it is late. */
  #wait(packet: RtpPacket): number {
    return (packet.timestamp - this.#playhead) | 0;
  }

  #insert(packet: RtpPacket): void {
    const wait = this.#wait(packet);
    const previous = this.#queue.findLastIndex((queued) => this.#wait(queued) <= wait);
    if (this.#queue[previous]?.timestamp === packet.timestamp || this.#queue.length === MAX_PACKETS) {
      this.#onDrop();
      return;
    }
    this.#queue.splice(previous + 1, 0, packet);
    this.#delay.observe(wait + this.#stall);
  }

  #startAt(packet: RtpPacket): void {
    while (this.#queue.pop()) this.#onDrop();
    this.#playhead = (packet.timestamp - this.#delay.target) >>> 0;
    this.#stall = 0;
    this.#delay.restart();
  }

  /** A burst loses its oldest packets; a jump that leaves nothing queued is a fresh start. */
  #catchUpWith(packet: RtpPacket): void {
    this.#advance(this.#wait(packet) - this.#maxDelay);
    if (this.#queue.length === 0) this.#startAt(packet);
  }

  #advance(duration: number): void {
    while (this.#queue[0] && this.#wait(this.#queue[0]) < duration) {
      this.#queue.shift();
      this.#onDrop();
    }
    this.#playhead = (this.#playhead + duration) >>> 0;
  }
}
