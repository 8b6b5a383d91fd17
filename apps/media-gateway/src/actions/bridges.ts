import type { CallAddress, Command, LinkCommand, LinkEnd } from '#calls';
import { Refusal, SECOND_MS } from '#platform';
import { bySystem, type Cause } from '../calls/cause.js';
import type { Conversation } from '../calls/conversation.js';
import type { Party } from '../calls/party.js';
import type { GatewaySettings } from '../gateway.settings.js';
import { Bridge } from './bridge.js';

/** A bridge never falls silent, so this long without a packet means that the other gateway has gone. */
const LOST_MS = 10 * SECOND_MS;

export interface BridgeServices {
  readonly gatewayId: string;
  readonly settings: GatewaySettings;
  /** Gives a command to a call on any gateway. */
  readonly tell: (call: CallAddress, command: Command) => Promise<LinkEnd | undefined>;
}

/** A call's bridges to other calls. A new one needs a side that has none, so that audio can never go in a circle. */
export class Bridges {
  private readonly byCallId = new Map<string, Bridge>();
  private opening = false;

  constructor(
    private readonly conversation: Conversation,
    private readonly services: BridgeServices,
  ) {}

  async offer(other: CallAddress, replaces?: LinkCommand['replaces']): Promise<void> {
    const { gatewayId, tell } = this.services;
    const self = { callId: this.conversation.scope.call.id, gatewayId };
    const isBridged = this.byCallId.size > 0;
    await this.open(other, (end) => tell(other, { type: 'link', other: self, end, isBridged, replaces }));
  }

  async accept({ other, end, isBridged, replaces }: LinkCommand): Promise<LinkEnd> {
    const { conversation } = this;
    if (isBridged && this.byCallId.size > 0) {
      throw new Refusal('resource_in_use', 'Both calls are bridged to others already.');
    }
    const replaced = replaces && this.partyIn(replaces);
    const release = replaced && conversation.keepOpen();
    try {
      const bridge = await this.open(other, () => Promise.resolve(end));
      if (replaced) conversation.dismiss(replaced, { reason: 'transferred', initiator: 'remote' });
      return bridge.ownEnd;
    } finally {
      release?.();
    }
  }

  lose(otherCallId: string, cause: Cause = bySystem('hangup')): void {
    const bridge = this.byCallId.get(otherCallId);
    if (!bridge) return;
    this.byCallId.delete(otherCallId);
    bridge.end();
    this.conversation.leave(bridge, cause);
  }

  private async open(
    other: CallAddress,
    exchange: (own: LinkEnd) => Promise<LinkEnd | undefined>,
  ): Promise<Bridge> {
    const { conversation } = this;
    const { scope } = conversation;
    if (this.opening || this.byCallId.has(other.callId)) {
      throw new Refusal('resource_in_use', `${scope.call.id} is bridged already.`);
    }
    if (conversation.present.some((party) => !party.answeredAt)) {
      throw new Refusal('call_not_active', `${scope.call.id} is not answered yet. Wait for call.answered.`);
    }
    let bridge: Bridge | undefined;
    this.opening = true;
    try {
      bridge = await this.newBridge(other);
      const end = await exchange(bridge.ownEnd);
      this.byCallId.set(other.callId, bridge);
      if (!end || conversation.ended) throw new Refusal('call_not_active', 'The call has ended.');
      bridge.connect(end);
      conversation.admit(bridge);
      scope.journal.append(() => scope.services.legs.bridged(scope.call.id, other.callId));
      return bridge;
    } catch (error) {
      bridge?.end();
      throw conversation.ended ? new Refusal('call_not_active', 'The call has ended.') : error;
    } finally {
      this.opening = false;
    }
  }

  private async newBridge(other: CallAddress): Promise<Bridge> {
    const { gatewayId, settings, tell } = this.services;
    const { conversation } = this;
    // A gateway behind NAT may be unable to reach its own public address.
    const address = (other.gatewayId === gatewayId ? settings.hosts : settings.advertised)[4];
    const rtp = await conversation.scope.hub.addRtpLeg({
      ipVersion: 4,
      joined: false,
      timeoutMs: LOST_MS,
      onMediaTimeout: () => this.lose(other.callId, bySystem('media_timeout')),
      onDigit: (digit) => conversation.relay(bridge, digit),
    });
    const bridge = new Bridge(rtp, address === '0.0.0.0' ? '127.0.0.1' : address, () => {
      if (!this.byCallId.delete(other.callId)) return;
      // If this does not get through, the other call's end of the bridge times out.
      tell(other, { type: 'unlink', otherCallId: conversation.scope.call.id }).catch(() => undefined);
    });
    return bridge;
  }

  private partyIn({ legId, tags }: NonNullable<LinkCommand['replaces']>): Party {
    const party = this.conversation.present.find(({ leg }) => leg.id === legId);
    const own = party?.line?.dialog?.tags;
    if (party && !party.leg.emergency && own?.toSorted().join() === tags.toSorted().join()) return party;
    throw new Refusal('call_not_active', 'The dialog to replace is not there.');
  }
}
