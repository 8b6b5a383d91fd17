import { Injectable } from '@nestjs/common';
import { EMERGENCY_NUMBER, EmergencyEndpoints, isEmergencyShortCode } from '#emergency';
import { type PhoneNumber, PhoneNumbers, requireActivated } from '#numbers';
import { Refusal } from '#platform';
import { ownedBy, requireActive, type Tenant, type TenantRef } from '#tenancy';
import { VerifiedCallerIds } from '../caller-ids/verified-caller-ids.js';
import { type CallRequest, type Clearance, MAX_TIME_LIMIT_SECS, MAX_TIMEOUT_SECS } from './new-call.js';
import { requireDestinationAllowed } from './quota-rules.js';
import { type Route, Router } from './router.js';

/** Whether a tenant may call this number from that one, and by which route. */
@Injectable()
export class OutboundChecks {
  constructor(
    private readonly numbers: PhoneNumbers,
    private readonly callerIds: VerifiedCallerIds,
    private readonly endpoints: EmergencyEndpoints,
    private readonly router: Router,
  ) {}

  async clear(tenant: TenantRef, terms: Tenant, request: CallRequest): Promise<Clearance> {
    const { from, to } = request;
    const emergency = to === EMERGENCY_NUMBER;
    if (!emergency) requireActive(terms);
    const number = await this.ownNumber(tenant, from);

    let route: Route;
    if (isEmergencyShortCode(to)) {
      route = await this.router.emergencyRoute(tenant, await this.requireCovered(number, from));
    } else {
      if (number) requireActivated(number);
      else await this.requireForeignIdAllowed(tenant, terms, request);
      requireDestinationAllowed(terms.quota, to);
      route = await this.router.route(tenant, to, from);
    }
    return {
      route,
      emergency,
      // A program that puts short limits on all its calls must not cut this one.
      ...(emergency && { timeoutSecs: MAX_TIMEOUT_SECS, timeLimitSecs: MAX_TIME_LIMIT_SECS }),
      connectionId: number?.livemode === tenant.livemode ? number.connectionId : null,
      callerName: number?.cnamDisplayName ?? null,
      techPrefixEnabled: !isEmergencyShortCode(to) && number?.techPrefixEnabled === true,
    };
  }

  /** The sandbox may call from the tenant's live numbers too, so that a program under test needs only another key. */
  private async ownNumber(tenant: TenantRef, e164: string): Promise<PhoneNumber | null> {
    const number = await this.numbers.findOwn(tenant, e164);
    return (
      number ?? (tenant.livemode ? null : this.numbers.findOwn({ ...ownedBy(tenant), livemode: true }, e164))
    );
  }

  private async requireForeignIdAllowed(
    tenant: TenantRef,
    { quota }: Tenant,
    { from, to, onAnswer }: CallRequest,
  ): Promise<void> {
    // A tenant with no number has a code sent from the very number that it is verifying.
    const verifying = onAnswer?.type === 'read_code' && from === to;
    if (verifying || quota.allow_caller_id_forwarding || (await this.callerIds.isVerified(tenant, from)))
      return;
    throw new Refusal(
      'caller_id_not_allowed',
      `${from} is not one of your numbers. Call from one in GET /v1/numbers, or verify it with POST /v1/verified-caller-ids.`,
    );
  }

  private async requireCovered(number: PhoneNumber | null, from: string): Promise<PhoneNumber> {
    if (number && (await this.endpoints.isCovered(number))) return number;
    throw new Refusal(
      'emergency_address_required',
      `This call was not placed: use another phone. ${from} has no emergency address; see POST /v1/emergency-endpoints.`,
    );
  }
}
