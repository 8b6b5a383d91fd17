import { Injectable } from '@nestjs/common';
import { Calls } from '#calls';
import { EMERGENCY_NUMBER } from '#emergency';
import { type ApiRequest, isPlainObject } from '#http';
import type { TenantRef } from '#tenancy';

/** Picks out the requests that neither a rate limit nor a suspension may stop. */
@Injectable()
export class EmergencyPass {
  constructor(private readonly calls: Calls) {}

  dials911({ routeOptions, body }: ApiRequest): boolean {
    return routeOptions.url === '/v1/calls' && isPlainObject(body) && body.to === EMERGENCY_NUMBER;
  }

  /** It places a 911 call, or reads or controls one that is up, or the dispatcher's call back. */
  async covers(tenant: TenantRef, request: ApiRequest): Promise<boolean> {
    if (this.dials911(request)) return true;
    const { id = '' } = request.params as { id?: string };
    const aboutACall = request.routeOptions.url?.startsWith('/v1/calls/:id') === true && /^\w+$/.test(id);
    return aboutACall && this.calls.isLiveEmergency(tenant, id);
  }
}
