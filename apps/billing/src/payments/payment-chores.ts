import { Injectable, type OnApplicationBootstrap } from '@nestjs/common';
import { WATCH_BALANCES } from '#ledger';
import { READ_STRIPE_EVENTS, Recharger, RECONCILE_PAYMENTS, Reconciler, StripeEvents } from '#payments';
import { Chores } from '#platform';

/** The chores that find the payments which `PaymentSync` is to work on. */
@Injectable()
export class PaymentChores implements OnApplicationBootstrap {
  constructor(
    private readonly chores: Chores,
    private readonly recharger: Recharger,
    private readonly reconciler: Reconciler,
    private readonly stripeEvents: StripeEvents,
  ) {}

  async onApplicationBootstrap(): Promise<void> {
    await this.chores.run(WATCH_BALANCES, () => this.recharger.queueDue());
    await this.chores.run(RECONCILE_PAYMENTS, () => this.reconciler.queueOverdue());
    await this.chores.run(READ_STRIPE_EVENTS, () => this.stripeEvents.readMissed());
  }
}
