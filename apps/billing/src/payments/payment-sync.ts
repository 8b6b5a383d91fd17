import type { OnApplicationBootstrap } from '@nestjs/common';
import { type PaymentToSync, RECONCILE_PAYMENTS, Reconciler, SYNC_PAYMENT } from '#payments';
import { Chores, Handles, JobProcessor } from '#platform';

/** Asks Stripe about the payments that a webhook named, and about those that have stayed open. */
@Handles(SYNC_PAYMENT, 5)
export class PaymentSync extends JobProcessor<PaymentToSync> implements OnApplicationBootstrap {
  constructor(
    private readonly reconciler: Reconciler,
    private readonly chores: Chores,
  ) {
    super();
  }

  async onApplicationBootstrap(): Promise<void> {
    await this.chores.run(RECONCILE_PAYMENTS, () => this.reconciler.queueOverdue());
  }

  protected run({ paymentId }: PaymentToSync): Promise<void> {
    return this.reconciler.sync(paymentId);
  }
}
