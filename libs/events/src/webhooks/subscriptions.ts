import { randomBytes } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { Egress } from '#egress';
import {
  Cipher,
  Clock,
  Database,
  findPage,
  found,
  given,
  newId,
  type Page,
  type PageRequest,
  Refusal,
} from '#platform';
import { Connections, ownedBy, type TenantRef } from '#tenancy';
import { type DisabledReason, Subscription, type SubscriptionWithSecret } from './subscription.js';

const MAX_SUBSCRIPTIONS = 50;

type Settings = Pick<Subscription, 'targetUrl' | 'eventTypes'> &
  Partial<Pick<Subscription, 'description' | 'connectionId'>>;

@Injectable()
export class Subscriptions {
  constructor(
    private readonly db: Database,
    private readonly cipher: Cipher,
    private readonly egress: Egress,
    private readonly connections: Connections,
    private readonly clock: Clock,
  ) {}

  async create(tenant: TenantRef, settings: Settings): Promise<SubscriptionWithSecret> {
    await this.check(tenant, settings);
    const subscriptions = this.db.repository(Subscription);
    if ((await subscriptions.countBy(ownedBy(tenant))) >= MAX_SUBSCRIPTIONS) {
      throw new Refusal(
        'subscription_invalid',
        `An account can have ${MAX_SUBSCRIPTIONS} webhook subscriptions. Delete one first.`,
      );
    }

    const id = newId('whsub');
    const secret = newSecret();
    const subscription: Subscription = {
      id,
      ...ownedBy(tenant),
      targetUrl: settings.targetUrl,
      eventTypes: settings.eventTypes,
      description: settings.description ?? null,
      connectionId: settings.connectionId ?? null,
      status: 'active',
      disabledReason: null,
      sealedSecret: this.cipher.seal(secret, id),
      sealedPreviousSecret: null,
      previousSecretExpiresAt: null,
      createdAt: this.clock.now(),
    };
    await subscriptions.insert(subscription);
    return { subscription, secret };
  }

  async get(tenant: TenantRef, id: string): Promise<Subscription> {
    return found(
      await this.db.repository(Subscription).findOneBy({ ...ownedBy(tenant), id }),
      'webhook subscription',
      id,
    );
  }

  list(tenant: TenantRef, page: PageRequest): Promise<Page<Subscription>> {
    return findPage(this.db.repository(Subscription), ownedBy(tenant), page);
  }

  update(
    tenant: TenantRef,
    id: string,
    changes: Partial<Settings & Pick<Subscription, 'status'>>,
  ): Promise<Subscription> {
    return this.db.transaction(async () => {
      const subscription = await this.lock(tenant, id);
      await this.check(tenant, changes);
      const { status, ...settings } = changes;
      if (status === 'disabled') await this.disable(id, 'requested');
      const enabling = status === 'active' ? { status, disabledReason: null } : {};
      await this.db
        .repository(Subscription)
        .update({ id }, { id: subscription.id, ...given(settings), ...enabling });
      return this.get(tenant, id);
    });
  }

  /** Its pending deliveries fail, and stay in the log. */
  delete(tenant: TenantRef, id: string): Promise<void> {
    return this.db.transaction(async () => {
      await this.lock(tenant, id);
      await this.disable(id, 'requested');
      await this.db.repository(Subscription).delete({ id });
    });
  }

  /** For `overlapMs`, deliveries carry a signature by the old secret beside one by the new. */
  rotateSecret(tenant: TenantRef, id: string, overlapMs: number): Promise<SubscriptionWithSecret> {
    return this.db.transaction(async () => {
      const subscription = await this.lock(tenant, id);
      const secret = newSecret();
      const changes = {
        sealedSecret: this.cipher.seal(secret, id),
        sealedPreviousSecret: overlapMs > 0 ? subscription.sealedSecret : null,
        previousSecretExpiresAt: overlapMs > 0 ? this.clock.fromNow(overlapMs) : null,
      };
      await this.db.repository(Subscription).update({ id }, changes);
      return { subscription: Object.assign(subscription, changes), secret };
    });
  }

  /** Stops new deliveries and fails the pending ones, which can be replayed once it is active again. */
  disable(id: string, disabledReason: DisabledReason): Promise<void> {
    return this.db.transaction(async () => {
      await this.db
        .repository(Subscription)
        .update({ id, status: 'active' }, { status: 'disabled', disabledReason });
      await this.db.sql`
        UPDATE webhook_deliveries SET status = 'failed', next_attempt_at = NULL
        WHERE subscription_id = ${id} AND status = 'pending'`;
    });
  }

  private async lock(tenant: TenantRef, id: string): Promise<Subscription> {
    const subscription = await this.db
      .repository(Subscription)
      .findOne({ where: { ...ownedBy(tenant), id }, lock: { mode: 'for_no_key_update' } });
    return found(subscription, 'webhook subscription', id);
  }

  private async check(tenant: TenantRef, { targetUrl, connectionId }: Partial<Settings>): Promise<void> {
    const problem = targetUrl === undefined ? undefined : this.egress.problemWith(targetUrl);
    if (problem !== undefined) throw Refusal.invalid('target_url', `is not allowed: ${problem}`);
    if (connectionId) await this.connections.get(tenant, connectionId);
  }
}

function newSecret(): string {
  return `whsec_${randomBytes(32).toString('base64')}`;
}
