import { Injectable } from '@nestjs/common';
import { Clock, Database } from '#platform';
import { type Carrier, facetOf } from './carrier.js';
import { Carriers } from './carriers.js';
import type { CallbackRequest, CarrierEvent } from './facets/callbacks.js';

type Listener = (carrier: Carrier, event: CarrierEvent) => Promise<void>;

/** Verifies what carriers send, and hands it to whoever listens in this process. */
@Injectable()
export class CarrierCallbacks {
  private readonly listeners: Listener[] = [];

  constructor(
    private readonly db: Database,
    private readonly carriers: Carriers,
    private readonly clock: Clock,
  ) {}

  /**
   * Every listener gets every event, in one transaction that commits before the carrier is answered.
   * Take an event as a hint: queue a job that asks the carrier how things stand.
   */
  listen(listener: Listener): void {
    this.listeners.push(listener);
  }

  async receive(carrierId: string, request: CallbackRequest): Promise<void> {
    const carrier = await this.carriers.get(carrierId);
    const event = await facetOf(carrier, 'callbacks', 'this URL').read(request, this.clock.now());
    await this.db.transaction(async () => {
      for (const listener of this.listeners) await listener(carrier, event);
    });
  }
}
