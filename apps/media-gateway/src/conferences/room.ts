import type { CallAddress, LinkCommand, LinkEnd } from '#calls';
import { Refusal } from '#platform';
import { Bridge, type BridgeServices } from '../actions/bridge.js';
import type { HubHandle, MediaEngine } from '../media/index.js';

/** A conference's audio: one hub, with a bridge to each of its calls. It closes when the last has gone. */
export class Room {
  private readonly hub: HubHandle;
  private readonly seats = new Map<string, { readonly call: CallAddress; readonly bridge: Bridge }>();
  private arriving = 0;

  constructor(
    private readonly id: string,
    media: MediaEngine,
    private readonly services: BridgeServices,
    private readonly onClosed: () => void,
  ) {
    this.hub = media.openHub({ onLost: () => void this.close() });
  }

  async admit({ other, end, isBridged }: LinkCommand): Promise<LinkEnd> {
    this.arriving++;
    try {
      if (isBridged)
        throw new Refusal('resource_in_use', 'A call that is bridged to another cannot join a conference.');
      const bridge = await Bridge.open(this.hub, this.services, {
        other,
        codec: end.codec,
        onLost: () => this.release(other.callId),
        onDigit: () => undefined,
        onEnd: () => undefined,
      });
      this.seats.get(other.callId)?.bridge.end();
      this.seats.set(other.callId, { call: other, bridge });
      bridge.connect(end);
      bridge.join(true);
      return bridge.ownEnd;
    } finally {
      this.arriving--;
      this.closeIfEmpty();
    }
  }

  release(callId: string): void {
    this.seats.get(callId)?.bridge.end();
    this.seats.delete(callId);
    this.closeIfEmpty();
  }

  /** Tells each call that the conference is over. One that does not hear finds out when its bridge times out. */
  async close(): Promise<void> {
    const seats = [...this.seats.values()];
    for (const { call } of seats) this.release(call.callId);
    await Promise.allSettled(
      seats.map(({ call }) => this.services.tell(call, { type: 'unlink', otherCallId: this.id })),
    );
  }

  private closeIfEmpty(): void {
    if (this.seats.size > 0 || this.arriving > 0) return;
    this.hub.close();
    this.onClosed();
  }
}
