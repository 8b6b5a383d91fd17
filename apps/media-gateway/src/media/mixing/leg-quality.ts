import { FRAME_MS } from '#audio';
import { estimateMos, PlayoutDelay, type Reception, type Reporter } from '#rtp';
import type { AudioQuality } from '../audio-quality.js';

interface Measures {
  readonly codec: string;
  readonly encrypted: boolean;
  readonly reception: Reception;
  readonly reporter: Reporter;
  readonly packetsSent: number;
  /** Audio that came but was not played, duplicates included. */
  readonly packetsDiscarded: number;
}

/** To the listener, a packet that came too late is as bad as a lost one, so the MOS counts both. */
export function qualityOf(measures: Measures): AudioQuality {
  const { codec, encrypted, reception, packetsSent, packetsDiscarded } = measures;
  const { received, lost, duplicates, meanJitterMs } = reception;
  const { roundTripMs, remoteLoss } = measures.reporter;
  const percentOfAll = (packets: number): number => Math.min(100, (100 * packets) / (received + lost));
  const late = Math.max(0, packetsDiscarded - duplicates);
  const delayMs = FRAME_MS + (roundTripMs ?? 0) / 2 + Math.max(PlayoutDelay.minimumMs, 2 * meanJitterMs);
  return {
    codec,
    encrypted,
    packetsReceived: received,
    packetsSent,
    packetsLost: lost,
    lossPercent: rounded(percentOfAll(lost)),
    jitterMs: rounded(meanJitterMs),
    roundTripMs: roundTripMs === undefined ? null : rounded(roundTripMs),
    remoteLossPercent: remoteLoss === undefined ? null : rounded(100 * remoteLoss),
    mos: rounded(estimateMos(percentOfAll(lost + late), delayMs)),
  };
}

function rounded(value: number): number {
  return Math.round(value * 100) / 100;
}
