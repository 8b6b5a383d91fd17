import { Injectable } from '@nestjs/common';
import { Events } from '#events';
import { Accounts, Holds, requireAvailable, smallest } from '#ledger';
import { PhoneNumbers, requireActivated } from '#numbers';
import { Clock, Database, type Job, MINUTE_MS, newId, Outbox, Refusal } from '#platform';
import { chargeFor, perSecond, type Tariff } from '#rating';
import {
  Connections,
  ownedBy,
  type Quota,
  requireActive,
  type Tenant,
  type TenantRef,
  Tenants,
} from '#tenancy';
import { CallSettings } from '../call.settings.js';
import { callEvent } from '../records/call-resource.js';
import { Call, type CallRecord, type Direction, Leg } from '../records/call.js';
import { Calls } from '../records/calls.js';
import { concurrencyRefusal, leftToSpendToday, requireDestinationAllowed } from './quota-rules.js';
import { type Route, Router, SANDBOX_ROUTE } from './router.js';

export const DIAL_LEG: Job<{ legId: string }> = { queue: 'dial-leg' };

export const DEFAULT_TIMEOUT_SECS = 30;
export const MAX_TIME_LIMIT_SECS = 14_400;

interface OutboundCall extends Partial<
  Pick<Call, 'timeoutSecs' | 'timeLimitSecs' | 'customerReference' | 'metadata'>
> {
  readonly from: string;
  readonly to: string;
}

/** A call comes on a trunk, or from the simulator for one tenant's sandbox. */
export type InboundSource = { readonly trunkId: string } | { readonly sandboxTenantId: string };

interface InboundCall {
  readonly from: string;
  readonly to: string;
  readonly gatewayId: string;
  readonly source: InboundSource;
}

interface Candidate extends OutboundCall {
  readonly direction: Direction;
  readonly route: Route;
  readonly connectionId: string | null;
  readonly gatewayId: string | null;
}

/** The only way for a leg to come into being, and so the only way to a trunk. */
@Injectable()
export class Admission {
  constructor(
    private readonly db: Database,
    private readonly tenants: Tenants,
    private readonly connections: Connections,
    private readonly numbers: PhoneNumbers,
    private readonly router: Router,
    private readonly calls: Calls,
    private readonly accounts: Accounts,
    private readonly holds: Holds,
    private readonly events: Events,
    private readonly outbox: Outbox,
    private readonly settings: CallSettings,
    private readonly clock: Clock,
  ) {}

  outbound(tenant: TenantRef, call: OutboundCall): Promise<CallRecord> {
    return this.db.transaction(async () => {
      const terms = await this.activeTenant(tenant);
      const connectionId = await this.checkCallerId(tenant, terms.quota, call.from);
      requireDestinationAllowed(terms.quota, call.to);
      const route = await this.router.route(tenant, call.to, call.from);

      const record = await this.admit(tenant, terms, {
        ...call,
        direction: 'outbound',
        route,
        connectionId,
        gatewayId: null,
      });
      await this.outbox.add(DIAL_LEG, { legId: record.legs[0].id });
      return record;
    });
  }

  inbound({ from, to, gatewayId, source }: InboundCall): Promise<CallRecord> {
    return this.db.transaction(async () => {
      const number = await this.numbers.findCalled(
        to,
        'trunkId' in source ? undefined : source.sandboxTenantId,
      );
      if (!number) throw Refusal.notFound('number', to);
      const terms = await this.activeTenant(number);
      const route =
        'trunkId' in source
          ? { ...source, rate: perSecond(number.inboundRatePerMinuteMicros) }
          : SANDBOX_ROUTE;

      const { connectionId } = number;
      return this.admit(number, terms, { from, to, direction: 'inbound', route, connectionId, gatewayId });
    });
  }

  private async admit(tenant: TenantRef, terms: Tenant, candidate: Candidate): Promise<CallRecord> {
    const tariff = {
      ...candidate.route.rate,
      markupPercentBps: terms.markupPercentBps ?? this.settings.defaultMarkupPercentBps,
    };
    const connectionId = candidate.connectionId ?? (await this.connections.getDefault(tenant)).id;
    const record = this.newRecord(tenant, { ...candidate, connectionId }, tariff);
    const [leg] = record.legs;

    // From here to the commit this is the tenant's only admission, so no two can take the same credit or slot.
    const account = await this.accounts.lock(tenant);
    const cap = terms.quota.concurrent_call_cap;
    if (cap !== null && (await this.calls.countActive(tenant)) >= cap) throw concurrencyRefusal(cap);

    let holdMicros = 0n;
    if (tenant.livemode) {
      const leastMicros = chargeFor(tariff, 1).costMicros;
      const allowedMicros = leftToSpendToday(terms.quota, account, leastMicros) ?? account.availableMicros;
      requireAvailable(account, leastMicros, 'This call');
      holdMicros = smallest(chargeFor(tariff, MINUTE_MS).costMicros, account.availableMicros, allowedMicros);
    }
    await this.holds.open(account, leg.id, holdMicros);

    await this.db.repository(Call).insert(record.call);
    await this.db.repository(Leg).insert(leg);
    const types =
      leg.status === 'ringing' ? (['call.started', 'call.ringing'] as const) : (['call.started'] as const);
    await this.events.emit(...types.map((type) => callEvent(type, record)));
    return record;
  }

  private async activeTenant({ tenantId }: TenantRef): Promise<Tenant> {
    const tenant = await this.tenants.get(tenantId);
    requireActive(tenant);
    return tenant;
  }

  /** Resolves to the connection of the number that the call is from, if it has one. */
  private async checkCallerId(tenant: TenantRef, quota: Quota, from: string): Promise<string | null> {
    const own = await this.numbers.findOwn(tenant, from);
    if (own) {
      requireActivated(own);
      return own.connectionId;
    }
    if (quota.allow_caller_id_forwarding) return null;
    // A program under test needs no other change than its key.
    if (!tenant.livemode && (await this.numbers.findOwn({ ...ownedBy(tenant), livemode: true }, from)))
      return null;
    throw new Refusal(
      'caller_id_not_allowed',
      `${from} is not one of your numbers. Call from one in GET /v1/numbers.`,
    );
  }

  private newRecord(
    tenant: TenantRef,
    candidate: Candidate & { connectionId: string },
    tariff: Tariff,
  ): CallRecord {
    const now = this.clock.now();
    const dialled = {
      ...ownedBy(tenant),
      direction: candidate.direction,
      status: candidate.direction === 'outbound' ? 'queued' : 'ringing',
      fromNumber: candidate.from,
      toNumber: candidate.to,
      createdAt: now,
      endedAt: null,
    } as const;
    const call: Call = {
      ...dialled,
      id: newId('call'),
      connectionId: candidate.connectionId,
      timeoutSecs: candidate.timeoutSecs ?? DEFAULT_TIMEOUT_SECS,
      timeLimitSecs: candidate.timeLimitSecs ?? MAX_TIME_LIMIT_SECS,
      customerReference: candidate.customerReference ?? null,
      metadata: candidate.metadata ?? {},
    };
    const leg: Leg = {
      ...dialled,
      ...tariff,
      id: newId('leg'),
      callId: call.id,
      trunkId: candidate.route.trunkId,
      gatewayId: candidate.gatewayId,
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
}
