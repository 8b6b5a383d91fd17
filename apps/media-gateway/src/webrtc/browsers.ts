import { Injectable } from '@nestjs/common';
import { BrowserAccess, IceSettings } from '#calls';
import { bySystem } from '../calls/cause.js';
import type { Party } from '../calls/party.js';
import { GatewaySettings } from '../gateway.settings.js';
import { BrowserLeg } from './browser-leg.js';
import { BrowserLine } from './browser-line.js';
import { PeerThreads } from './peers/peer-threads.js';
import { ringTabs } from './ring-tabs.js';
import { SignalingBus } from './signaling/signaling-bus.js';

/** Connects the legs that are browsers. */
@Injectable()
export class Browsers {
  constructor(
    private readonly bus: SignalingBus,
    private readonly peers: PeerThreads,
    private readonly access: BrowserAccess,
    private readonly ice: IceSettings,
    private readonly settings: GatewaySettings,
  ) {}

  /** Opens the leg to a page that has its token, and rings for one if it is a call to a browser. Never rejects. */
  async connect(party: Party): Promise<void> {
    const { bus, access } = this;
    const leg = new BrowserLeg(party, bus, this.ice, (onDigitSent) =>
      BrowserLine.open(party, this.peers, this.settings, onDigitSent),
    );
    try {
      await leg.listen();
      if (party.leg.direction === 'outbound') await ringTabs(party, leg.taken, bus, access);
    } catch (err) {
      party.scope.services.log.error({ ...party.scope.logIds, err }, 'A browser could not be connected');
      party.end(bySystem('gateway_error'));
    }
  }
}
