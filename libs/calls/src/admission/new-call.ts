import { isEmergencyShortCode } from '#emergency';
import { countryOf } from '#numbers';
import { newId } from '#platform';
import { ownedBy, type TenantRef } from '#tenancy';
import { NO_COVER } from '../credit/cover.js';
import type { Call, CallRecord, Leg } from '../records/call.js';
import { SANDBOX_LIMITS } from './quota-rules.js';
import type { Route } from './router.js';

export const DEFAULT_TIMEOUT_SECS = 30;
export const MAX_TIMEOUT_SECS = 600;
export const MAX_TIME_LIMIT_SECS = 14_400;

export interface CallRequest extends Partial<
  Pick<Call, 'timeoutSecs' | 'timeLimitSecs' | 'customerReference' | 'metadata' | 'onAnswer'>
> {
  readonly from: string;
  readonly to: string;
}

/** What the checks on a call have decided about it. */
export interface Clearance
  extends
    Pick<Leg, 'emergency'>,
    Partial<Pick<Leg, 'callerName' | 'screeningFlags' | 'techPrefixEnabled'>>,
    Partial<Pick<Call, 'timeoutSecs' | 'timeLimitSecs'>> {
  readonly route: Route;
  /** Null for the tenant's default connection. */
  readonly connectionId: string | null;
  /** An inbound call that wants its caller's name starts to ring when it has that. */
  readonly looksUpCaller?: boolean;
}

export type Candidate = CallRequest & Clearance & Pick<Leg, 'direction' | 'gatewayId'>;

type CallPlan = Candidate & Pick<Call, 'connectionId'> & Pick<Leg, 'markupPercentBps' | 'onExhausted'>;

/** The rows of a call that is about to be admitted. Nothing is set aside for its leg yet. */
export function newCall(tenant: TenantRef, now: Date, plan: CallPlan): CallRecord {
  const dialled = {
    ...ownedBy(tenant),
    direction: plan.direction,
    status: plan.direction === 'outbound' ? 'queued' : plan.looksUpCaller ? 'connecting' : 'ringing',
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
    onAnswer: plan.onAnswer ?? null,
  };
  const leg: Leg = {
    ...dialled,
    ...plan.route.rate,
    ...NO_COVER,
    id: newId('leg'),
    callId: call.id,
    country: countryOf(isEmergencyShortCode(plan.to) ? plan.from : plan.to) ?? 'ZZ',
    callerName: plan.callerName ?? null,
    screeningFlags: plan.screeningFlags ?? null,
    techPrefixEnabled: plan.techPrefixEnabled ?? false,
    emergency: plan.emergency,
    markupPercentBps: plan.markupPercentBps,
    onExhausted: plan.onExhausted,
    allowanceMonth: null,
    trunkId: plan.route.trunkId,
    fallbackTrunkIds: plan.route.fallbackTrunkIds ?? [],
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
