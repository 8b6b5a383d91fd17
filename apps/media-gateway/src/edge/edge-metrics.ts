import { Injectable } from '@nestjs/common';
import { Counter, Gauge, Registry } from 'prom-client';
import { SipAgent } from './sip-agent.js';

@Injectable()
export class EdgeMetrics {
  readonly dropped: Counter<'reason'>;
  readonly authenticationFailures: Counter<'reason'>;

  constructor(sip: SipAgent, metrics: Registry) {
    const registers = [metrics];
    this.dropped = new Counter({
      name: 'tollwire_sip_dropped_total',
      help: 'SIP messages and connections that were malformed, stray, past a limit or from no known peer',
      labelNames: ['reason'],
      registers,
    });
    this.authenticationFailures = new Counter({
      name: 'tollwire_sip_auth_failures_total',
      help: 'Answers to a digest challenge that were not accepted',
      labelNames: ['reason'],
      registers,
    });
    void sip.ready.then((agent) => {
      return new Gauge({
        name: 'tollwire_sip_open',
        help: 'What the SIP stack holds now',
        labelNames: ['kind'],
        registers,
        collect() {
          const counts = { ...agent.counts, connections: agent.connections };
          for (const [kind, count] of Object.entries(counts)) this.set({ kind }, count);
        },
      });
    });
  }
}
