import { countryOf } from '#numbers';
import { newId } from '#platform';
import { ownedBy, type TenantRef } from '#tenancy';
import { NO_COVER } from '../credit/cover.js';
import type { Call, CallRecord, Leg } from '../records/call.js';
import { SANDBOX_LIMITS } from './quota-rules.js';
import type { Route } from './router.js';

export const DEFAULT_TIMEOUT_SECS = 30;
export const MAX_TIME_LIMIT_SECS = 14_400;

export interface CallRequest extends Partial<
  Pick<Call, 'timeoutSecs' | 'timeLimitSecs' | 'customerReference' | 'metadata'>
> {
  readonly from: string;
  readonly to: string;
}

/** A request, with all that admission has decided about it. */
export interface CallPlan
  extends
    CallRequest,
    Pick<Call, 'direction' | 'connectionId'>,
    Pick<Leg, 'gatewayId' | 'markupPercentBps' | 'onExhausted'> {
  readonly route: Route;
}

/** The rows of a call that is about to be admitted. Nothing is set aside for its leg yet. */
export function newCall(tenant: TenantRef, now: Date, plan: CallPlan): CallRecord {
  const dialled = {
    ...ownedBy(tenant),
    direction: plan.direction,
    status: plan.direction === 'outbound' ? 'queued' : 'ringing',
    fromNumber: plan.from,
    toNumber: plan.to,
    createdAt: now,
    endedAt: null,
  } as const;
  const call: Call = {
    ...dialled,
    id: newId('call'),
    connectionId: plan.connectionId,
    timeoutSecs: plan.timeoutSecs ?? DEFAULT_TIMEOUT_SECS,
    timeLimitSecs: Math.min(
      plan.timeLimitSecs ?? Infinity,
      tenant.livemode ? MAX_TIME_LIMIT_SECS : SANDBOX_LIMITS.timeLimitSecs,
    ),
    customerReference: plan.customerReference ?? null,
    metadata: plan.metadata ?? {},
  };
  const leg: Leg = {
    ...dialled,
    ...plan.route.rate,
    ...NO_COVER,
    id: newId('leg'),
    callId: call.id,
    country: countryOf(plan.to) ?? 'ZZ',
    markupPercentBps: plan.markupPercentBps,
    onExhausted: plan.onExhausted,
    allowanceMonth: null,
    trunkId: plan.route.trunkId,
    gatewayId: plan.gatewayId,
    aliveAt: now,
    answeredAt: null,
    endReason: null,
    endInitiator: null,
    billedSeconds: null,
    costMicros: null,
    carrierCostMicros: null,
    ratedAt: null,
  };
  return { call, legs: [leg] };
}
