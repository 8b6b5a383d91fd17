import { Column, Entity } from 'typeorm';
import { z } from 'zod';
import { addMonths, Id, iso, monthOf, startOf, Timestamp } from '#platform';
import { TenantRow } from '#tenancy';
import { PlanResource, type PlanTerms, presentPlan } from '../catalogue/plan.js';

/**
 * A stretch of time on one plan. A cancellation or a downgrade only sets dates in the future, so it
 * happens on time whether or not the monthly run does.
 */
@Entity('plan_subscriptions')
export class PlanSubscription extends TenantRow {
  @Column('jsonb') terms!: PlanTerms;
  /** The included seconds of the month in which it starts. */
  @Column('integer') firstMonthSeconds!: number;
  @Column('timestamptz') startsAt!: Date;
  @Column('timestamptz', { nullable: true }) endsAt!: Date | null;
}

export function includedSecondsIn(
  { startsAt, firstMonthSeconds, terms }: PlanSubscription,
  month: string,
): number {
  return month === monthOf(startsAt) ? firstMonthSeconds : terms.included_minutes * 60;
}

export interface SubscriptionStanding {
  readonly current: PlanSubscription;
  /** What takes over at the end of the month. */
  readonly next: PlanSubscription | undefined;
  readonly month: string;
  readonly drawnSeconds: number;
}

export const PlanSubscriptionResource = z
  .object({
    id: Id('sub'),
    livemode: z.boolean(),
    status: z.literal('active'),
    plan_slug: z.string().meta({ example: 'growth' }),
    plan: PlanResource.meta({ description: 'The terms as they were when you subscribed.' }),
    started_at: Timestamp,
    current_period_start: Timestamp,
    current_period_end: Timestamp,
    cancel_at_period_end: z.boolean(),
    next_plan_slug: z
      .string()
      .nullable()
      .meta({ description: 'A cheaper plan that starts next period.', example: null }),
    ends_at: Timestamp.nullable(),
    included_seconds_remaining: z
      .int()
      .meta({ description: 'Less what live calls have set aside.', example: 281_400 }),
  })
  .meta({ id: 'Subscription' });
export type PlanSubscriptionResource = z.infer<typeof PlanSubscriptionResource>;

export function presentPlanSubscription({
  current,
  next,
  month,
  drawnSeconds,
}: SubscriptionStanding): PlanSubscriptionResource {
  return {
    id: current.id,
    livemode: current.livemode,
    status: 'active',
    plan_slug: current.terms.slug,
    plan: presentPlan(current.terms),
    started_at: current.startsAt.toISOString(),
    current_period_start: startOf(month).toISOString(),
    current_period_end: startOf(addMonths(month, 1)).toISOString(),
    cancel_at_period_end: current.endsAt !== null && !next,
    next_plan_slug: next?.terms.slug ?? null,
    ends_at: iso(current.endsAt),
    included_seconds_remaining: Math.max(includedSecondsIn(current, month) - drawnSeconds, 0),
  };
}
