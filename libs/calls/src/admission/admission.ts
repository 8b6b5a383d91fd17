import { Injectable } from '@nestjs/common';
import { Events } from '#events';
import { Accounts } from '#ledger';
import { PhoneNumbers } from '#numbers';
import { Markups, PlanSubscriptions } from '#plans';
import { Clock, Database, type Job, Outbox, Refusal } from '#platform';
import { Connections, type Tenant, type TenantRef, Tenants } from '#tenancy';
import { CreditControl } from '../credit/credit-control.js';
import { callEvent } from '../records/call-resource.js';
import { Call, type CallRecord, Leg, type ScreeningFlag } from '../records/call.js';
import { Calls } from '../records/calls.js';
import { InboundChecks } from './inbound-checks.js';
import { type CallRequest, type Candidate, newCall } from './new-call.js';
import { OutboundChecks } from './outbound-checks.js';
import { concurrencyCap, concurrencyRefusal } from './quota-rules.js';

export const DIAL_LEG: Job<{ legId: string }> = { queue: 'dial-leg' };

/** A call comes on a trunk, or from the simulator for one tenant's sandbox. */
export type InboundSource = { readonly trunkId: string } | { readonly sandboxTenantId: string };

interface InboundCall {
  readonly from: string;
  readonly to: string;
  readonly gatewayId: string;
  readonly source: InboundSource;
  readonly flags?: ScreeningFlag[];
}

/** The only way for a leg to come into being, and so the only way to a trunk. */
@Injectable()
export class Admission {
  constructor(
    private readonly db: Database,
    private readonly tenants: Tenants,
    private readonly connections: Connections,
    private readonly numbers: PhoneNumbers,
    private readonly outboundChecks: OutboundChecks,
    private readonly inboundChecks: InboundChecks,
    private readonly calls: Calls,
    private readonly accounts: Accounts,
    private readonly subscriptions: PlanSubscriptions,
    private readonly markups: Markups,
    private readonly credit: CreditControl,
    private readonly events: Events,
    private readonly outbox: Outbox,
    private readonly clock: Clock,
  ) {}

  outbound(tenant: TenantRef, request: CallRequest): Promise<CallRecord> {
    return this.db.transaction(async () => {
      const terms = await this.tenants.get(tenant.tenantId);
      const clearance = await this.outboundChecks.clear(tenant, terms, request);
      const record = await this.admit(tenant, terms, {
        ...request,
        ...clearance,
        direction: 'outbound',
        gatewayId: null,
      });
      await this.outbox.add(DIAL_LEG, { legId: record.legs[0].id });
      return record;
    });
  }

  inbound({ from, to, gatewayId, source, flags = [] }: InboundCall): Promise<CallRecord> {
    const [trunkId, sandboxTenantId] =
      'trunkId' in source ? [source.trunkId] : [null, source.sandboxTenantId];
    return this.db.transaction(async () => {
      const number = await this.numbers.findCalled(to, sandboxTenantId);
      if (!number) throw Refusal.notFound('number', to);
      const terms = await this.tenants.get(number.tenantId);
      const clearance = await this.inboundChecks.clear(number, terms, trunkId, flags);
      return this.admit(number, terms, { from, to, ...clearance, direction: 'inbound', gatewayId });
    });
  }

  private async admit(tenant: TenantRef, terms: Tenant, candidate: Candidate): Promise<CallRecord> {
    const now = this.clock.now();
    const subscription = await this.subscriptions.at(tenant, now);
    const record = newCall(tenant, now, {
      ...candidate,
      connectionId: candidate.connectionId ?? (await this.connections.getDefault(tenant)).id,
      markupPercentBps: this.markups.given(terms, subscription?.terms),
      onExhausted: tenant.livemode && !candidate.emergency ? terms.onExhausted : 'finish',
    });
    const [leg] = record.legs;

    // From here to the commit this is the tenant's only admission, so no two can take the same credit or slot.
    // An emergency call takes neither, and so waits for nothing.
    const account = await (leg.emergency ? this.accounts.get(tenant) : this.accounts.lock(tenant));
    const cap = concurrencyCap(leg.emergency ? null : terms.quota.concurrent_call_cap, tenant.livemode);
    if (cap !== null && (await this.calls.countActive(tenant)) >= cap) throw concurrencyRefusal(cap);
    Object.assign(leg, await this.credit.coverFirstMinute(account, leg, terms.quota, subscription));

    await this.db.repository(Call).insert(record.call);
    await this.db.repository(Leg).insert(leg);
    const types =
      leg.status === 'ringing' ? (['call.started', 'call.ringing'] as const) : (['call.started'] as const);
    await this.events.emit(...types.map((type) => callEvent(type, record)));
    return record;
  }
}
