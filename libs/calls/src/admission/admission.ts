import { Injectable } from '@nestjs/common';
import { Events } from '#events';
import { Accounts } from '#ledger';
import { type PhoneNumber, PhoneNumbers, requireActivated } from '#numbers';
import { Markups, PlanSubscriptions } from '#plans';
import { Clock, Database, type Job, Outbox, Refusal } from '#platform';
import { perSecond } from '#rating';
import {
  Connections,
  ownedBy,
  type Quota,
  requireActive,
  type Tenant,
  type TenantRef,
  Tenants,
} from '#tenancy';
import { CreditControl } from '../credit/credit-control.js';
import { callEvent } from '../records/call-resource.js';
import { Call, type CallRecord, Leg } from '../records/call.js';
import { Calls } from '../records/calls.js';
import { type CallPlan, type CallRequest, newCall } from './new-call.js';
import { concurrencyCap, concurrencyRefusal, requireDestinationAllowed } from './quota-rules.js';
import { Router, SANDBOX_ROUTE } from './router.js';

export const DIAL_LEG: Job<{ legId: string }> = { queue: 'dial-leg' };

/** A call comes on a trunk, or from the simulator for one tenant's sandbox. */
export type InboundSource = { readonly trunkId: string } | { readonly sandboxTenantId: string };

interface InboundCall {
  readonly from: string;
  readonly to: string;
  readonly gatewayId: string;
  readonly source: InboundSource;
}

type Candidate = Omit<CallPlan, 'connectionId' | 'markupPercentBps' | 'onExhausted'> &
  Pick<PhoneNumber, 'connectionId'>;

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
    private readonly subscriptions: PlanSubscriptions,
    private readonly markups: Markups,
    private readonly credit: CreditControl,
    private readonly events: Events,
    private readonly outbox: Outbox,
    private readonly clock: Clock,
  ) {}

  outbound(tenant: TenantRef, call: CallRequest): Promise<CallRecord> {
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
    const subscription = await this.subscriptions.at(tenant, this.clock.now());
    const record = newCall(tenant, this.clock.now(), {
      ...candidate,
      connectionId: candidate.connectionId ?? (await this.connections.getDefault(tenant)).id,
      markupPercentBps: this.markups.given(terms, subscription?.terms),
      onExhausted: tenant.livemode ? terms.onExhausted : 'finish',
    });
    const [leg] = record.legs;

    // From here to the commit this is the tenant's only admission, so no two can take the same credit or slot.
    const account = await this.accounts.lock(tenant);
    const cap = concurrencyCap(terms.quota, tenant.livemode);
    if (cap !== null && (await this.calls.countActive(tenant)) >= cap) throw concurrencyRefusal(cap);
    Object.assign(leg, await this.credit.coverFirstMinute(account, leg, terms.quota, subscription));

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
}
