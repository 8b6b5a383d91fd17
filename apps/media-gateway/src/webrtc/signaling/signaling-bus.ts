import { Injectable } from '@nestjs/common';
import type { OnlineGrant } from '#calls';
import { PubSub, SECOND_MS } from '#platform';
import type { Canceled, Incoming, Said, ToPage } from './messages.js';

/** A ring is repeated this often, which reaches tabs that come online late, and shows that it still holds. */
export const RING_INTERVAL_MS = 2 * SECOND_MS;

export type Join = Omit<Said<'join'>, 'token'>;

export interface ToLeg {
  readonly socketId: string;
  readonly request: Join | Said<'offer' | 'hangup' | 'decline' | 'ping'>;
}

interface Channel<Message> {
  /** Resolves to whether any gateway was listening. */
  send(message: Message): Promise<boolean>;
  listen(listener: (message: Message) => void): Promise<() => void>;
}

/** Joins the gateway that has a page's socket to the one that has its leg, which may be the same. */
@Injectable()
export class SignalingBus {
  constructor(private readonly pubSub: PubSub) {}

  leg(legId: string): Channel<ToLeg> {
    return this.channel(`browser-leg:${legId}`);
  }

  socket(socketId: string): Channel<ToPage> {
    return this.channel(`browser-socket:${socketId}`);
  }

  tabs({ tenantId, livemode, identity }: Omit<OnlineGrant, 'kind'>): Channel<Incoming | Canceled> {
    return this.channel(`browser-tabs:${tenantId}:${livemode ? 'live' : 'test'}:${identity}`);
  }

  private channel<Message>(name: string): Channel<Message> {
    return {
      send: async (message) => (await this.pubSub.publish(name, JSON.stringify(message))) > 0,
      listen: (listener) => this.pubSub.subscribe(name, (text) => listener(JSON.parse(text) as Message)),
    };
  }
}
