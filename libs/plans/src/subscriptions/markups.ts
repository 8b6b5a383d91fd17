import { Injectable } from '@nestjs/common';
import { Clock } from '#platform';
import { type Tenant, type TenantRef, Tenants } from '#tenancy';
import type { PlanTerms } from '../catalogue/plan.js';
import { PlanSettings } from '../plan.settings.js';
import { PlanSubscriptions } from './plan-subscriptions.js';

@Injectable()
export class Markups {
  constructor(
    private readonly tenants: Tenants,
    private readonly subscriptions: PlanSubscriptions,
    private readonly settings: PlanSettings,
    private readonly clock: Clock,
  ) {}

  /** The markup on the tenant's live calls now, in basis points. */
  async of({ tenantId }: TenantRef): Promise<number> {
    const subscription = await this.subscriptions.at({ tenantId, livemode: true }, this.clock.now());
    return this.given(await this.tenants.get(tenantId), subscription?.terms);
  }

  /** The tenant's own markup, else its plan's, else the operator's default. */
  given(tenant: Tenant, plan: PlanTerms | undefined): number {
    return tenant.markupPercentBps ?? plan?.markup_percent_bps ?? this.settings.defaultMarkupPercentBps;
  }
}
