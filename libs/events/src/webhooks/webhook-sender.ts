import { Injectable } from '@nestjs/common';
import { Webhook } from 'standardwebhooks';
import { Egress, EgressError } from '#egress';
import { Cipher, Clock, Database, SECOND_MS } from '#platform';
import { Event, presentEvent } from '../log/event.js';
import type { Attempt, Delivery } from './delivery.js';
import { Subscription } from './subscription.js';

const LIMITS = { timeoutMs: 10 * SECOND_MS, maxBytes: 1024 };

/** Makes one try at a delivery, signed as the Standard Webhooks specification says. */
@Injectable()
export class WebhookSender {
  constructor(
    private readonly db: Database,
    private readonly egress: Egress,
    private readonly cipher: Cipher,
    private readonly clock: Clock,
  ) {}

  /** Undefined if the subscription has just been disabled or deleted. */
  async send({ subscriptionId, eventId }: Delivery): Promise<Attempt | undefined> {
    const subscription = await this.db
      .repository(Subscription)
      .findOneBy({ id: subscriptionId, status: 'active' });
    if (!subscription) return undefined;
    const body = JSON.stringify(
      presentEvent(await this.db.repository(Event).findOneByOrFail({ id: eventId })),
    );

    const startedAt = this.clock.now();
    const signatures = this.secretsOf(subscription, startedAt).map((secret) =>
      new Webhook(secret).sign(eventId, startedAt, body),
    );
    const headers = {
      'content-type': 'application/json',
      'webhook-id': eventId,
      'webhook-timestamp': String(Math.floor(startedAt.getTime() / SECOND_MS)),
      'webhook-signature': signatures.join(' '),
    };
    const result = await this.post(subscription.targetUrl, headers, body);
    return {
      attempted_at: startedAt.toISOString(),
      duration_ms: this.clock.now().getTime() - startedAt.getTime(),
      ...result,
    };
  }

  private async post(
    url: string,
    headers: Record<string, string>,
    body: string,
  ): Promise<Omit<Attempt, 'attempted_at' | 'duration_ms'>> {
    try {
      const response = await this.egress.post(url, headers, body, LIMITS);
      // PostgreSQL cannot store a NUL.
      const text = response.body.toString().replaceAll('\0', '\uFFFD');
      return { response_status: response.status, response_body: text, error: null };
    } catch (error) {
      if (!(error instanceof EgressError)) throw error;
      return { response_status: null, response_body: null, error: error.message };
    }
  }

  private secretsOf(subscription: Subscription, now: Date): string[] {
    const { id, sealedSecret, sealedPreviousSecret, previousSecretExpiresAt } = subscription;
    const overlapping = sealedPreviousSecret && previousSecretExpiresAt && previousSecretExpiresAt > now;
    return (overlapping ? [sealedSecret, sealedPreviousSecret] : [sealedSecret]).map((sealed) =>
      this.cipher.open(sealed, id),
    );
  }
}
