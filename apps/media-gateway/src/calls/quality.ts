import type { AudioQualityResource } from '#calls';
import type { AudioQuality } from '../media/index.js';

export function presentQuality(quality: AudioQuality): AudioQualityResource {
  return {
    codec: quality.codec,
    encrypted: quality.encrypted,
    packets_received: quality.packetsReceived,
    packets_sent: quality.packetsSent,
    packets_lost: quality.packetsLost,
    loss_percent: quality.lossPercent,
    jitter_ms: quality.jitterMs,
    round_trip_ms: quality.roundTripMs,
    remote_loss_percent: quality.remoteLossPercent,
    mos: quality.mos,
  };
}
