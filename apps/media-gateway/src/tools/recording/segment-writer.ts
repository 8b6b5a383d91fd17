import { Readable } from 'node:stream';
import { SampleRing } from '#audio';
import { SECOND_MS } from '#platform';
import type { Storage } from '#storage';
import { availableIn, readInterleaved } from '../interleave.js';
import type { SegmentPlan, Stored } from './protocol.js';

const POLL_MS = 250;
/** For the last segments. It must fit in a gateway's shutdown. */
const FINISH_PATIENCE_MS = 15 * SECOND_MS;

/**
 * Stores one recording's segments, in order. While storage fails, the rings are the only buffer: the writer gives up
 * just before they overflow, so that what is stored never has a hole in it.
 */
export class SegmentWriter {
  private readonly rings: SampleRing[];
  private readonly outcome = Promise.withResolvers<Stored>();
  private segments = 0;
  private unstored: Buffer | undefined;
  private lastError = 'It did not answer.';
  private pollsLeft = Infinity;
  private busy = false;
  private over = false;

  constructor(
    private readonly plan: SegmentPlan,
    private readonly storage: Pick<Storage, 'put'>,
  ) {
    this.rings = plan.rings.map((memory) => new SampleRing(memory));
  }

  async run(): Promise<Stored> {
    const timer = setInterval(() => this.poll(), POLL_MS);
    return this.outcome.promise.finally(() => clearInterval(timer));
  }

  finish(): void {
    this.pollsLeft = FINISH_PATIENCE_MS / POLL_MS;
    void this.drain();
  }

  private poll(): void {
    const isNearlyFull = this.rings.some((ring) => ring.free < this.plan.segmentSamples / 10);
    if (--this.pollsLeft < 0 || (isNearlyFull && this.unstored)) this.end({ problem: this.lastError });
    else void this.drain();
  }

  private async drain(): Promise<void> {
    if (this.busy) return;
    this.busy = true;
    try {
      while (!this.over && (this.unstored ??= this.nextSegment())) {
        await this.storage.put(`${this.plan.keyPrefix}${this.segments}`, Readable.from([this.unstored]));
        this.segments++;
        this.unstored = undefined;
      }
      if (this.isFinishing) this.end({});
    } catch (error) {
      this.lastError = String(error);
    } finally {
      this.busy = false;
    }
  }

  private get isFinishing(): boolean {
    return this.pollsLeft !== Infinity;
  }

  private nextSegment(): Buffer | undefined {
    const { segmentSamples } = this.plan;
    const count = Math.min(availableIn(this.rings), segmentSamples);
    const isDue = count === segmentSamples || (this.isFinishing && count > 0);
    return isDue ? readInterleaved(this.rings, count) : undefined;
  }

  private end(how: Pick<Stored, 'problem'>): void {
    this.over = true;
    this.outcome.resolve({ segments: this.segments, ...how });
  }
}
