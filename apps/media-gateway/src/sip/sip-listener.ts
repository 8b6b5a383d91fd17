import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable, type OnApplicationShutdown, type OnModuleInit } from '@nestjs/common';
import { Counter, Registry } from 'prom-client';
import { Logger, Readiness } from '#platform';
import { type Endpoint, UserAgent } from '#sip';
import { SipAgent } from '../edge/sip-agent.js';
import { GatewaySettings } from '../gateway.settings.js';
import { InboundCalls } from './inbound-calls.js';
import { SipPeers } from './sip-peers.js';

/** Long enough for a lost BYE to be sent twice more. */
const LAST_BYES_MS = 2000;
const POLL_MS = 20;

/** The gateway's SIP port. */
@Injectable()
export class SipListener implements OnModuleInit, OnApplicationShutdown {
  private readonly opened = Promise.withResolvers<UserAgent>();
  private readonly dropped: Counter<'reason'>;

  constructor(
    private readonly sip: SipAgent,
    private readonly peers: SipPeers,
    private readonly inbound: InboundCalls,
    private readonly readiness: Readiness,
    private readonly settings: GatewaySettings,
    private readonly log: Logger,
    metrics: Registry,
  ) {
    this.dropped = new Counter({
      name: 'tollwire_sip_dropped_total',
      help: 'Datagrams on the SIP port that were malformed, stray or from no known peer',
      labelNames: ['reason'],
      registers: [metrics],
    });
  }

  /** A dial job can be picked up before the port is open. */
  get agent(): Promise<UserAgent> {
    return this.opened.promise;
  }

  async onModuleInit(): Promise<void> {
    const agent = await UserAgent.listen({
      host: this.settings.host,
      port: this.settings.sipPort,
      advertisedIp: this.settings.advertisedIp,
      screen: (source) => this.screen(source),
      onInvite: (call) => this.inbound.take(call),
      onDrop: (reason) => this.dropped.inc({ reason }),
      onError: (err) => this.log.error({ err }, 'SIP handling failed'),
    });
    this.opened.resolve(agent);
    this.sip.open(agent);
  }

  async onApplicationShutdown(): Promise<void> {
    const agent = await this.agent;
    for (let waitedMs = 0; agent.counts.dialogs > 0 && waitedMs < LAST_BYES_MS; waitedMs += POLL_MS) {
      await sleep(POLL_MS);
    }
    await agent.close();
  }

  private screen(source: Endpoint): number | undefined {
    if (this.readiness.phase !== 'running') return 503;
    if (this.peers.knows(source)) return undefined;
    this.dropped.inc({ reason: 'unknown_peer' });
    return 403;
  }
}
