import { type BeforeApplicationShutdown, Injectable, type OnApplicationBootstrap } from '@nestjs/common';
import { Counter, Registry } from 'prom-client';
import { DELIVER_WEBHOOKS, type Delivery, DeliveryQueue, WebhookSender } from '#events';
import { Chores, Logger, type Loop, withLogContext } from '#platform';

/** Starts every delivery that is due and does not wait for any, so a slow endpoint holds up only itself. */
@Injectable()
export class WebhookDispatcher implements OnApplicationBootstrap, BeforeApplicationShutdown {
  private readonly underWay = new Map<Delivery, Promise<void>>();
  private readonly attempts: Counter<'result'>;
  private loop: Loop | undefined;

  constructor(
    private readonly queue: DeliveryQueue,
    private readonly sender: WebhookSender,
    private readonly chores: Chores,
    private readonly log: Logger,
    metrics: Registry,
  ) {
    this.attempts = new Counter({
      name: 'tollwire_webhook_attempts_total',
      help: 'Tries at delivering a webhook, by the class of their response',
      labelNames: ['result'],
      registers: [metrics],
    });
  }

  async onApplicationBootstrap(): Promise<void> {
    this.loop = await this.chores.run(DELIVER_WEBHOOKS, async () => {
      for (const delivery of await this.queue.claim([...this.underWay.keys()])) {
        this.underWay.set(
          delivery,
          withLogContext({ tenant_id: delivery.tenantId }, () => this.deliver(delivery)),
        );
      }
    });
  }

  async beforeApplicationShutdown(): Promise<void> {
    await Promise.all(this.underWay.values());
  }

  private async deliver(delivery: Delivery): Promise<void> {
    try {
      const attempt = await this.sender.send(delivery);
      if (!attempt) {
        await this.queue.abandon(delivery);
        return;
      }
      await this.queue.record(delivery, attempt);
      const status = attempt.response_status;
      this.attempts.inc({ result: status === null ? 'no_response' : `${Math.floor(status / 100)}xx` });
    } catch (err) {
      this.log.error({ err, delivery_id: delivery.id }, 'A webhook was not sent and will be tried again');
    } finally {
      this.underWay.delete(delivery);
      this.loop?.wake();
    }
  }
}
