import { Injectable, type OnApplicationBootstrap } from '@nestjs/common';
import { CarrierCallbacks } from '#carriers';
import { CarrierTasks, Claims, NumberLookUps, Offers, POLL_CARRIERS } from '#numbers';
import { Chores, HOUR_MS } from '#platform';

/** Finds the numbers that `NumberSyncer` is to work on, by callback or by the clock, and clears away what has expired. */
@Injectable()
export class NumberChores implements OnApplicationBootstrap {
  constructor(
    private readonly chores: Chores,
    private readonly callbacks: CarrierCallbacks,
    private readonly tasks: CarrierTasks,
    private readonly claims: Claims,
    private readonly offers: Offers,
    private readonly lookUps: NumberLookUps,
  ) {}

  async onApplicationBootstrap(): Promise<void> {
    this.callbacks.listen(async (carrier, { purchaseReference }) => {
      if (purchaseReference !== undefined) await this.tasks.hasten(carrier.id, purchaseReference);
    });
    await this.chores.run(POLL_CARRIERS, () => this.tasks.queueDue());
    await this.chores.run({ name: 'purge-numbers', everyMs: HOUR_MS }, async () => {
      for (const store of [this.claims, this.offers, this.lookUps]) await store.purge();
    });
  }
}
