import { Counter, Gauge, type Registry } from 'prom-client';
import type { MediaEngine } from './media-engine.js';

export function exposeMediaMetrics(engine: MediaEngine, registry: Registry): void {
  new Gauge({
    name: 'tollwire_media_open',
    help: 'The hubs that are open, and the SIP and WebRTC legs, each of which takes two ports of the range',
    labelNames: ['kind'],
    registers: [registry],
    collect(): void {
      const { hubs, rtpLegs } = engine.stats();
      this.set({ kind: 'hubs' }, hubs);
      this.set({ kind: 'rtp_legs' }, rtpLegs);
    },
  });
  new Counter({
    name: 'tollwire_rtp_packets_total',
    help: 'RTP packets received, sent, and received but unusable',
    labelNames: ['kind'],
    registers: [registry],
    collect(): void {
      const { packetsIn, packetsOut, packetsDropped } = engine.stats();
      this.reset();
      this.inc({ kind: 'received' }, packetsIn);
      this.inc({ kind: 'sent' }, packetsOut);
      this.inc({ kind: 'dropped' }, packetsDropped);
    },
  });
  new Counter({
    name: 'tollwire_media_ticks_total',
    help: 'Mixing ticks, by the most milliseconds late that they were',
    labelNames: ['late_up_to_ms'],
    registers: [registry],
    collect(): void {
      const { buckets, count } = engine.stats().tickLateness;
      this.reset();
      for (const bucket of buckets) this.inc({ late_up_to_ms: bucket.upToMs }, bucket.count);
      this.inc({ late_up_to_ms: '+Inf' }, count);
    },
  });
}
