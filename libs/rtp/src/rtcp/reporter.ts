import { randomBytes } from 'node:crypto';
import type { OutgoingStream } from '../outgoing-stream.js';
import type { RtcpPacket } from './packet.js';
import type { Reception } from './reception.js';
import type { ReportBlock, SenderInfo } from './report.js';

/** RFC 3550 §6.2: between two parties, the minimum is always the interval. */
const INTERVAL_MS = 5000;
const NTP_TO_UNIX_SECS = 2_208_988_800;
/** A longer one comes from a peer that fills the fields in wrongly. */
const MAX_ROUND_TRIP_MS = 10_000;
/** LSR and DLSR count in 65536ths of a second. */
const UNITS_PER_MS = 65.536;

type Sent = Pick<OutgoingStream, 'ssrc' | 'packets' | 'octets' | 'timestamp'>;

/** One end's RTCP (RFC 3550 §6), without I/O. Times are milliseconds since 1970, on a clock that never steps. */
export class Reporter {
  /** RFC 7022 §4.2: random, so that it says nothing about the host. */
  readonly #cname = randomBytes(12).toString('base64');
  #dueAtMs: number | undefined;
  #packetsAtLastReport = 0;
  #peerReport: { readonly ssrc: number; readonly stamp: number; readonly atMs: number } | undefined;
  #roundTripSumMs = 0;
  #roundTrips = 0;
  #remoteLoss: number | undefined;

  constructor(private readonly reception: Reception) {}

  /** The mean of all that were measured. */
  get roundTripMs(): number | undefined {
    return this.#roundTrips > 0 ? this.#roundTripSumMs / this.#roundTrips : undefined;
  }

  /** The share of our packets, from 0 to 1, that the peer last said it had lost. */
  get remoteLoss(): number | undefined {
    return this.#remoteLoss;
  }

  /** The first question starts the clock, with half the usual interval. */
  isDue(nowMs: number): boolean {
    this.#dueAtMs ??= nowMs + randomised(INTERVAL_MS / 2);
    return nowMs >= this.#dueAtMs;
  }

  report(stream: Sent, nowMs: number): RtcpPacket[] {
    this.#dueAtMs = nowMs + randomised(INTERVAL_MS);
    const { ssrc, packets, octets, timestamp } = stream;
    const hasSent = packets !== this.#packetsAtLastReport;
    this.#packetsAtLastReport = packets;
    const sender = hasSent ? { ...ntpTime(nowMs), rtpTimestamp: timestamp, packets, octets } : undefined;
    return [
      { type: 'report', ssrc, sender, blocks: this.#blocks(nowMs) },
      { type: 'name', ssrc, cname: this.#cname },
    ];
  }

  goodbye(stream: Sent, nowMs: number): RtcpPacket[] {
    return [...this.report(stream, nowMs), { type: 'bye', ssrcs: [stream.ssrc] }];
  }

  receive(packets: readonly RtcpPacket[], stream: Sent, nowMs: number): void {
    for (const packet of packets) {
      if (packet.type !== 'report') continue;
      if (packet.sender) this.#peerReport = { ssrc: packet.ssrc, stamp: stampOf(packet.sender), atMs: nowMs };
      const ours = packet.blocks.find((block) => block.ssrc === stream.ssrc);
      if (ours) this.#learn(ours, stream, nowMs);
    }
  }

  #blocks(nowMs: number): ReportBlock[] {
    const block = this.reception.nextBlock();
    if (!block) return [];
    const last = this.#peerReport?.ssrc === block.ssrc ? this.#peerReport : undefined;
    const sinceLastReport = last ? Math.round((nowMs - last.atMs) * UNITS_PER_MS) : 0;
    return [{ ...block, lastReport: last?.stamp ?? 0, sinceLastReport }];
  }

  #learn(block: ReportBlock, stream: Sent, nowMs: number): void {
    this.#remoteLoss = Math.min(1, Math.max(0, block.packetsLost) / Math.max(1, stream.packets));
    if (block.lastReport === 0) return;
    const roundTripMs =
      ((stampOf(ntpTime(nowMs)) - block.lastReport - block.sinceLastReport) | 0) / UNITS_PER_MS;
    if (Math.abs(roundTripMs) > MAX_ROUND_TRIP_MS) return;
    // A peer whose clock is coarse makes a short trip come out below zero.
    this.#roundTripSumMs += Math.max(0, roundTripMs);
    this.#roundTrips++;
  }
}

type NtpTime = Pick<SenderInfo, 'ntpSeconds' | 'ntpFraction'>;

function ntpTime(unixMs: number): NtpTime {
  return {
    ntpSeconds: (Math.floor(unixMs / 1000) + NTP_TO_UNIX_SECS) >>> 0,
    ntpFraction: Math.floor(((unixMs % 1000) / 1000) * 2 ** 32),
  };
}

function stampOf({ ntpSeconds, ntpFraction }: NtpTime): number {
  return ((ntpSeconds << 16) | (ntpFraction >>> 16)) >>> 0;
}

/** RFC 3550 §6.3.1: calls that start together must not report together. */
function randomised(intervalMs: number): number {
  return intervalMs * (0.5 + Math.random());
}
