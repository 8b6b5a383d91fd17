import { Column, Entity } from 'typeorm';
import { z } from 'zod';
import { Id, iso, Timestamp } from '#platform';
import { TenantRow } from '#tenancy';

export const SUBSCRIPTION_STATUSES = ['active', 'disabled'] as const;
export type SubscriptionStatus = (typeof SUBSCRIPTION_STATUSES)[number];

const DISABLED_REASONS = ['requested', 'endpoint_gone'] as const;
export type DisabledReason = (typeof DISABLED_REASONS)[number];

@Entity('webhook_subscriptions')
export class Subscription extends TenantRow {
  @Column('text') targetUrl!: string;
  @Column('text', { array: true }) eventTypes!: string[];
  @Column('text', { nullable: true }) description!: string | null;
  @Column('text', { nullable: true }) connectionId!: string | null;
  @Column('text') status!: SubscriptionStatus;
  @Column('text', { nullable: true }) disabledReason!: DisabledReason | null;
  @Column('bytea') sealedSecret!: Buffer;
  @Column('bytea', { nullable: true }) sealedPreviousSecret!: Buffer | null;
  @Column('timestamptz', { nullable: true }) previousSecretExpiresAt!: Date | null;
  @Column('timestamptz') createdAt!: Date;
}

/** A subscription at the one moment its secret is shown. */
export interface SubscriptionWithSecret {
  readonly subscription: Subscription;
  readonly secret: string;
}

export const SubscriptionResource = z
  .object({
    id: Id('whsub'),
    livemode: z.boolean(),
    target_url: z.string().meta({ example: 'https://example.com/tollwire' }),
    event_types: z.array(z.string()).meta({ example: ['call.*'] }),
    description: z.string().nullable(),
    connection_id: Id('conn').nullable(),
    status: z.enum(SUBSCRIPTION_STATUSES),
    disabled_reason: z.enum(DISABLED_REASONS).nullable(),
    previous_secret_expires_at: Timestamp.nullable().meta({
      description: 'Until then, deliveries are also signed with the secret that the last rotation replaced.',
    }),
    created_at: Timestamp,
  })
  .meta({ id: 'WebhookSubscription' });
export type SubscriptionResource = z.infer<typeof SubscriptionResource>;

export const SubscriptionWithSecretResource = SubscriptionResource.extend({
  signing_secret: z.string().meta({ description: 'It is shown only here.', example: 'whsec_…' }),
}).meta({ id: 'WebhookSubscriptionWithSecret' });
export type SubscriptionWithSecretResource = z.infer<typeof SubscriptionWithSecretResource>;

export function presentSubscription(subscription: Subscription): SubscriptionResource {
  return {
    id: subscription.id,
    livemode: subscription.livemode,
    target_url: subscription.targetUrl,
    event_types: subscription.eventTypes,
    description: subscription.description,
    connection_id: subscription.connectionId,
    status: subscription.status,
    disabled_reason: subscription.disabledReason,
    previous_secret_expires_at: iso(subscription.previousSecretExpiresAt),
    created_at: subscription.createdAt.toISOString(),
  };
}

export function presentWithSecret({
  subscription,
  secret,
}: SubscriptionWithSecret): SubscriptionWithSecretResource {
  return { ...presentSubscription(subscription), signing_secret: secret };
}
