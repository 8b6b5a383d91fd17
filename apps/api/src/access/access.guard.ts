import { type CanActivate, type ExecutionContext, Injectable } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { addLogContext, Refusal } from '#platform';
import { allows, keyOf, requireActive } from '#tenancy';
import { EmergencyPass } from './emergency-pass.js';
import { accessOf, type AuthenticatedRequest } from './endpoint.js';
import { PublishableGuard } from './publishable-guard.js';
import { RateLimiter } from './rate-limiter.js';

/** Decides whether the caller may use this route now. */
@Injectable()
export class AccessGuard implements CanActivate {
  constructor(
    private readonly limiter: RateLimiter,
    private readonly emergencyPass: EmergencyPass,
    private readonly publishableGuard: PublishableGuard,
  ) {}

  async canActivate(context: ExecutionContext): Promise<boolean> {
    const http = context.switchToHttp();
    const request = http.getRequest<AuthenticatedRequest>();
    const access = accessOf(context.getHandler());
    const { user } = request;

    if (user.role === 'operator') {
      if (access?.role !== 'operator')
        throw new Refusal('forbidden', "Use a tenant's key here, not the operator's.");
      request.owner = 'operator';
      return true;
    }

    request.owner = keyOf(user);
    addLogContext({ tenant_id: user.tenantId });
    if (access?.role !== 'tenant')
      throw new Refusal('forbidden', "This route needs the operator's tw_admin_ key.");

    const reply = http.getResponse<FastifyReply>();
    if (user.publishable) {
      await this.publishableGuard.admit(user, user.publishable, access, request, reply);
      return true;
    }

    const { rateClass, scope } = access;
    // These replies hold keys as strong as the caller's, which a weaker key must not be able to replay.
    if (scope === 'api_keys:write') request.replayableBy = user.scopes.toSorted().join();
    request.urgent = this.emergencyPass.dials911(request);
    try {
      await this.limiter.admit(`${request.owner}:${rateClass}`, user.rateLimits[rateClass], reply);
      requireActive(user);
    } catch (refusal) {
      if (!(await this.emergencyPass.covers(user, request))) throw refusal;
      void reply.removeHeader('Retry-After');
    }
    if (!allows(user.scopes, scope))
      throw new Refusal('forbidden', `This key lacks the scope ${scope}. Use one that has it.`);
    return true;
  }
}
