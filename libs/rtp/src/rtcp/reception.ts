import type { RtpPacket } from '../packet.js';
import { ReplayWindow } from '../replay-window.js';
import type { ReportBlock } from './report.js';

// RFC 3550 §A.1: a longer step, either way, is not loss but a sender that has started again.
const MAX_DROPOUT = 3000;
const MAX_MISORDER = 100;
/** A packet this far from when it was due follows a jump of the sender's clock. */
const MAX_DEVIATION_MS = 1000;

/** Packets with one SSRC and no restart of their numbering. */
class Run {
  readonly window = new ReplayWindow();
  received = 1;
  reported = { expected: 0, received: 0 };

  constructor(
    readonly ssrc: number,
    readonly first: number,
  ) {
    this.window.add(first);
  }

  get expected(): number {
    return this.window.highest - this.first + 1;
  }

  get lost(): number {
    return Math.max(0, this.expected - this.received);
  }
}

/** Loss and jitter of what a peer sends (RFC 3550 §6.4.1), totalled over all the streams it uses in turn. */
export class Reception {
  received = 0;
  duplicates = 0;
  #run: Run | undefined;
  #lostInEarlierRuns = 0;
  /** The sequence number that would confirm a restart. */
  #restartAt: number | undefined;
  #previousTimestamp: number | undefined;
  #previousArrivalMs = 0;
  #jitterMs = 0;
  #jitterSumMs = 0;
  #jitterSamples = 0;

  constructor(private clockRateHz: number) {}

  get lost(): number {
    return this.#lostInEarlierRuns + (this.#run?.lost ?? 0);
  }

  /** The mean, over the whole call, of the running estimate. */
  get meanJitterMs(): number {
    return this.#jitterSumMs / Math.max(1, this.#jitterSamples);
  }

  /** Takes every packet, whatever it carries, since they share one numbering. */
  count({ ssrc, sequenceNumber }: RtpPacket): void {
    const run = this.#run;
    if (run?.ssrc !== ssrc || sequenceNumber === this.#restartAt) {
      this.interrupt();
      this.#run = new Run(ssrc, sequenceNumber);
      this.received++;
      return;
    }
    const index = run.window.nearest(sequenceNumber);
    const step = index - run.window.highest;
    const jumped = step > MAX_DROPOUT || step < -MAX_MISORDER;
    this.#restartAt = jumped ? (sequenceNumber + 1) & 0xffff : undefined;
    if (jumped || index < run.first) this.received++;
    else if (run.window.isFresh(index)) {
      run.window.add(index);
      run.received++;
      this.received++;
    } else this.duplicates++;
  }

  /** Takes audio alone: the packets of a telephone event all have the timestamp of its start. */
  time({ timestamp, marker }: RtpPacket, arrivalMs: number): void {
    if (this.#previousTimestamp !== undefined && !marker) {
      const sentApartMs = (((timestamp - this.#previousTimestamp) | 0) * 1000) / this.clockRateHz;
      const deviationMs = Math.abs(arrivalMs - this.#previousArrivalMs - sentApartMs);
      if (deviationMs < MAX_DEVIATION_MS) {
        this.#jitterMs += (deviationMs - this.#jitterMs) / 16;
        this.#jitterSumMs += this.#jitterMs;
        this.#jitterSamples++;
      }
    }
    this.#previousTimestamp = timestamp;
    this.#previousArrivalMs = arrivalMs;
  }

  /** Whatever the peer numbers from now until its next packet is not lost, as after a hold or a change of codec. */
  interrupt(clockRateHz = this.clockRateHz): void {
    this.clockRateHz = clockRateHz;
    this.#lostInEarlierRuns = this.lost;
    this.#run = this.#restartAt = this.#previousTimestamp = undefined;
  }

  /** RFC 3550 §A.3. Nothing if no packet has come since the last one was made. */
  nextBlock(): Omit<ReportBlock, 'lastReport' | 'sinceLastReport'> | undefined {
    const run = this.#run;
    if (!run || run.received === run.reported.received) return undefined;
    const expected = run.expected - run.reported.expected;
    const lost = expected - (run.received - run.reported.received);
    run.reported = { expected: run.expected, received: run.received };
    return {
      ssrc: run.ssrc,
      fractionLost: lost > 0 ? Math.floor((lost * 256) / expected) : 0,
      packetsLost: Math.min(run.lost, 0x7f_ffff),
      highestSequenceNumber: run.window.highest,
      jitter: Math.round((this.#jitterMs * this.clockRateHz) / 1000),
    };
  }
}
