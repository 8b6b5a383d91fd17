import { CallSettings, DIAL_LEG, type Leg, Legs, Trunks } from '#calls';
import { Handles, JobProcessor } from '#platform';
import type { LiveCall } from '../calls/live-call.js';
import { LiveCalls } from '../calls/live-calls.js';
import { GatewaySettings } from '../gateway.settings.js';
import { type Attempt, SipLeg } from './sip-leg.js';
import { SipListener } from './sip-listener.js';
import { SANDBOX_HEADER } from './sip-peers.js';

/** Places the calls that were admitted. The claim comes before the INVITE, so a repeated job dials nothing. */
@Handles(DIAL_LEG, 50)
export class Dialler extends JobProcessor<{ legId: string }> {
  constructor(
    private readonly calls: LiveCalls,
    private readonly legs: Legs,
    private readonly trunks: Trunks,
    private readonly listener: SipListener,
    private readonly callSettings: CallSettings,
    private readonly settings: GatewaySettings,
  ) {
    super();
  }

  protected run({ legId }: { legId: string }): Promise<void> {
    return this.calls.start(
      () => this.legs.claim(legId, this.calls.gatewayId),
      (call) => this.dial(call),
    );
  }

  private async dial(call: LiveCall): Promise<void> {
    const [leg] = call.record.legs;
    const [agent, sipLeg, first, ...fallbacks] = await Promise.all([
      this.listener.agent,
      SipLeg.open(call, this.settings),
      this.attempt(leg, leg.trunkId),
      ...leg.fallbackTrunkIds.map((trunkId) => this.attempt(leg, trunkId)),
    ]);
    if (!call.ended) sipLeg.dial(agent, [first, ...fallbacks]);
  }

  private async attempt(leg: Leg, trunkId: string | null): Promise<Attempt> {
    const from = { user: leg.fromNumber, displayName: leg.callerName ?? undefined };
    if (leg.livemode && trunkId !== null) {
      const { host, port, techPrefix, credentials } = await this.trunks.peer(trunkId);
      const user =
        leg.techPrefixEnabled && techPrefix !== null
          ? techPrefix + leg.toNumber.replace('+', '')
          : leg.toNumber;
      return { trunkId, destination: { address: host, port }, from, to: { user }, credentials };
    }
    const { simulator } = this.callSettings;
    if (!simulator)
      throw new Error('A sandbox call needs SIMULATOR_SIP_ADDRESS to be set on the gateway too');
    return {
      destination: simulator,
      from,
      to: { user: leg.toNumber },
      headers: { [SANDBOX_HEADER]: leg.tenantId },
    };
  }
}
