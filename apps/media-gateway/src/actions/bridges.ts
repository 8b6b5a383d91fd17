import type { CallAddress, LinkCommand, LinkEnd } from '#calls';
import { Refusal } from '#platform';
import { bySystem, type Cause } from '../calls/cause.js';
import type { Conversation } from '../calls/conversation.js';
import type { Party } from '../calls/party.js';
import { Bridge, type BridgeServices } from './bridge.js';

interface Opening {
  readonly codec: LinkEnd['codec'];
  readonly exchange: (own: LinkEnd) => Promise<LinkEnd>;
  readonly onEnd?: (() => void) | undefined;
}

/**
 * A call's bridges to other calls and to conferences. A new one needs a side that has none, so that audio can
 * never go in a circle.
 */
export class Bridges {
  private readonly byCallId = new Map<string, Bridge>();
  private opening = false;

  constructor(
    private readonly conversation: Conversation,
    private readonly services: BridgeServices,
  ) {}

  /** Those that a transfer is about to replace do not count. */
  private get isBridged(): boolean {
    return [...this.byCallId.values()].some((bridge) => !this.conversation.isAside(bridge));
  }

  async toCall(other: CallAddress, replaces?: LinkCommand['replaces']): Promise<void> {
    await this.offer(other, { replaces });
    this.record(other);
  }

  offer(
    other: CallAddress,
    { replaces, onEnd }: Pick<LinkCommand, 'replaces'> & Pick<Opening, 'onEnd'>,
  ): Promise<Bridge> {
    const { gatewayId, tell } = this.services;
    const { conversation, isBridged } = this;
    const self = { callId: conversation.scope.call.id, gatewayId };
    // In the party's own codec its audio is relayed as it comes, and a wideband party stays wideband.
    const codec = conversation.subject()?.line?.codec ?? 'PCMU';
    return this.open(other, {
      codec: codec === 'opus' ? 'G722' : codec,
      exchange: (end) =>
        tell(other, { type: 'link', other: self, end, isBridged, replaces }) as Promise<LinkEnd>,
      onEnd,
    });
  }

  async accept({ other, end, isBridged, replaces }: LinkCommand): Promise<LinkEnd> {
    const { conversation } = this;
    if (isBridged && this.byCallId.size > 0) {
      throw new Refusal('resource_in_use', 'Both calls are bridged to others already.');
    }
    const replaced = replaces && this.partyIn(replaces);
    const release = replaced && conversation.keepOpen();
    try {
      const bridge = await this.open(other, { codec: end.codec, exchange: () => Promise.resolve(end) });
      this.record(other);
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

  private async open(other: CallAddress, { codec, exchange, onEnd }: Opening): Promise<Bridge> {
    const { conversation, services } = this;
    const { call, hub } = conversation.scope;
    if (this.opening || this.byCallId.has(other.callId)) {
      throw new Refusal('resource_in_use', `${call.id} is bridged already.`);
    }
    if (!conversation.subject()) {
      throw new Refusal('call_not_active', `${call.id} is not answered yet. Wait for call.answered.`);
    }
    let bridge: Bridge | undefined;
    this.opening = true;
    try {
      bridge = await Bridge.open(hub, services, {
        other,
        codec,
        onLost: () => this.lose(other.callId, bySystem('media_timeout')),
        onDigit: (digit) => bridge && conversation.relay(bridge, digit),
        onEnd: () => {
          if (conversation.hasAdmitted(bridge)) onEnd?.();
          if (!this.byCallId.delete(other.callId)) return;
          // If this does not get through, the other end of the bridge times out.
          services.tell(other, { type: 'unlink', otherCallId: call.id }).catch(() => undefined);
        },
      });
      const end = await exchange(bridge.ownEnd);
      this.byCallId.set(other.callId, bridge);
      conversation.signal.throwIfAborted();
      bridge.connect(end);
      conversation.admit(bridge);
      return bridge;
    } catch (error) {
      bridge?.end();
      throw conversation.ended ? new Refusal('call_not_active', 'The call has ended.') : error;
    } finally {
      this.opening = false;
    }
  }

  private record(other: CallAddress): void {
    const { journal, services, call } = this.conversation.scope;
    journal.append(() => services.legs.bridged(call.id, other.callId));
  }

  private partyIn({ legId, tags }: NonNullable<LinkCommand['replaces']>): Party {
    const party = this.conversation.present.find(({ leg }) => leg.id === legId);
    const own = party?.line?.dialog?.tags;
    const isNamed = own?.toSorted().join() === tags.toSorted().join();
    // With nobody else on its call, there would be nobody to be transferred to.
    if (party && isNamed && !party.leg.emergency && this.conversation.parties.size > 1) return party;
    throw new Refusal('call_not_active', 'The dialog to replace is not there.');
  }
}
