import { Injectable } from '@nestjs/common';
import { Admission, type CallRecord } from '#calls';
import { CallerNames } from '#numbers';
import { KeyedLimiter, Logger, Refusal } from '#platform';
import type { IncomingCall } from '#sip';
import type { LiveCall } from '../calls/live-call.js';
import { LiveCalls } from '../calls/live-calls.js';
import { GatewaySettings } from '../gateway.settings.js';
import { flagsOf } from './caller-flags.js';
import { statusForRefusal } from './causes.js';
import { callerIn, numberIn } from './party-numbers.js';
import { SipLeg } from './sip-leg.js';
import { SANDBOX_HEADER, SipPeers } from './sip-peers.js';

/** Admits an INVITE and lets it ring until the tenant answers or rejects it. */
@Injectable()
export class InboundCalls {
  /** So that a flood of calls to one number cannot take every connection to the database. */
  private readonly admissions = new KeyedLimiter(2);

  constructor(
    private readonly peers: SipPeers,
    private readonly admission: Admission,
    private readonly calls: LiveCalls,
    private readonly names: CallerNames,
    private readonly settings: GatewaySettings,
    private readonly log: Logger,
  ) {}

  async take(sip: IncomingCall): Promise<void> {
    const source = this.peers.sourceOf(sip.source, sip.header(SANDBOX_HEADER));
    const to = numberIn(sip.uri.user) ?? numberIn(sip.to.uri.user);
    if (!source || to === undefined) {
      sip.reject(source ? 404 : 403);
      return;
    }

    const from = callerIn(sip.from.uri.user);
    const flags = flagsOf(from, [sip.header('From'), sip.header('P-Asserted-Identity')]);
    const { gatewayId } = this.calls;
    try {
      await this.calls.start(
        () => this.admissions.run(to, () => this.admission.inbound({ from, to, source, gatewayId, flags })),
        (call) => this.ring(call, sip),
      );
    } catch (err) {
      if (err instanceof Refusal) this.log.info({ to, code: err.code }, 'An inbound call was refused');
      else this.log.error({ err }, 'An inbound call could not be admitted');
      sip.reject(err instanceof Refusal ? statusForRefusal(err.code) : 503);
    }
  }

  private async ring(call: LiveCall, sip: IncomingCall): Promise<void> {
    const leg = await SipLeg.open(call, this.settings).catch((error: unknown) => {
      sip.reject(503);
      throw error;
    });
    leg.ring(sip);
    if (call.record.call.status === 'connecting') call.ringing(this.nameOfCaller(call.record));
  }

  private async nameOfCaller({ call }: CallRecord): Promise<string | null> {
    if (!call.fromNumber.startsWith('+')) return null;
    return this.names.lookUp(call, call.fromNumber, call.id).catch((err: unknown) => {
      this.log.warn({ err, call_id: call.id }, "A caller's name could not be looked up");
      return null;
    });
  }
}
