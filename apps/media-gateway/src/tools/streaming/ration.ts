import { PeerError } from './peer-error.js';

const BURST_BYTES = 48 * 1024 * 1024;
const BYTES_PER_MS = 512;
/** What a message counts as beyond its size. With audio in it, it is also bounded by the room to play that. */
const OVERHEAD_BYTES = { audio: 16, other: 2048 };

/**
 * Bounds the work that one peer can cause. A minute of audio fits in a burst even at a sample to a message, and
 * some 24,000 messages without audio do, after which 250 more are allowed each second.
 */
export class Ration {
  private leftBytes = BURST_BYTES;
  private atMs = 0;

  take(bytes: number, kind: keyof typeof OVERHEAD_BYTES, nowMs: number): void {
    const refilled = Math.min(BURST_BYTES, this.leftBytes + (nowMs - this.atMs) * BYTES_PER_MS);
    this.leftBytes = refilled - bytes - OVERHEAD_BYTES[kind];
    this.atMs = nowMs;
    if (this.leftBytes < 0)
      throw new PeerError('flooded', 'The peer sent far more messages than audio needs.');
  }
}
