import { ACTIVATE_ORDER, NumberOrders } from '#numbers';
import { Handles, JobProcessor } from '#platform';

@Handles(ACTIVATE_ORDER, 5)
export class OrderActivator extends JobProcessor<{ orderId: string }> {
  constructor(private readonly orders: NumberOrders) {
    super();
  }

  protected run({ orderId }: { orderId: string }): Promise<void> {
    return this.orders.activate(orderId);
  }
}
