import { Module, type OnApplicationShutdown } from '@nestjs/common';
import { Registry } from 'prom-client';
import { CallsModule } from '#calls';
import { EgressModule } from '#egress';
import { NumbersModule } from '#numbers';
import { Logger, StateModule } from '#platform';
import { OfflineVoice } from '#speech';
import { AudioFiles } from './actions/audio-files.js';
import { CodeClips } from './actions/code-clips.js';
import { LiveCalls } from './calls/live-calls.js';
import { SipAgent } from './edge/sip-agent.js';
import { GatewaySettings } from './gateway.settings.js';
import { MediaEngine } from './media/index.js';
import { exposeMediaMetrics } from './media/media-metrics.js';
import { Dialler } from './sip/dialler.js';
import { InboundCalls } from './sip/inbound-calls.js';
import { SipListener } from './sip/sip-listener.js';
import { SipPeers } from './sip/sip-peers.js';

async function startMedia(settings: GatewaySettings, log: Logger, metrics: Registry): Promise<MediaEngine> {
  const engine = await MediaEngine.start({
    threads: settings.mediaThreads,
    hosts: { 4: settings.host },
    ports: settings.rtpPorts,
    onError: (err) => log.error({ err }, 'A media thread failed'),
  });
  exposeMediaMetrics(engine, metrics);
  return engine;
}

@Module({
  imports: [StateModule, CallsModule, EgressModule, NumbersModule],
  providers: [
    { provide: MediaEngine, inject: [GatewaySettings, Logger, Registry], useFactory: startMedia },
    AudioFiles,
    CodeClips,
    OfflineVoice,
    Dialler,
    InboundCalls,
    LiveCalls,
    SipAgent,
    SipListener,
    SipPeers,
  ],
})
export class GatewayModule implements OnApplicationShutdown {
  constructor(private readonly media: MediaEngine) {}

  onApplicationShutdown(): Promise<void> {
    return this.media.stop();
  }
}
