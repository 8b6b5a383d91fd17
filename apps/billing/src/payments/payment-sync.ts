import { type PaymentToSync, Reconciler, SYNC_PAYMENT } from '#payments';
import { Handles, JobProcessor } from '#platform';

@Handles(SYNC_PAYMENT, 5)
export class PaymentSync extends JobProcessor<PaymentToSync> {
  constructor(private readonly reconciler: Reconciler) {
    super();
  }

  protected run({ paymentId }: PaymentToSync): Promise<void> {
    return this.reconciler.sync(paymentId);
  }
}
