import { Injectable } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { Refusal } from '#platform';
import { type Publishable, requireActive, type TenantPrincipal } from '#tenancy';
import type { AuthenticatedRequest, TenantAccess } from './endpoint.js';
import { RateLimiter } from './rate-limiter.js';

/** A minute, for each class of route. One visitor must not use up the key for all the others. */
const REQUESTS_FROM_ONE_ADDRESS = 20;

/** Decides for a publishable key, whose holder may be anyone. It shares no limit and no idempotency key with its tenant. */
@Injectable()
export class PublishableGuard {
  constructor(private readonly limiter: RateLimiter) {}

  async admit(
    user: TenantPrincipal,
    { origins }: Publishable,
    { publishable, rateClass }: TenantAccess,
    request: AuthenticatedRequest,
    reply: FastifyReply,
  ): Promise<void> {
    request.owner = `publishable:${user.keyId}`;
    if (!publishable) {
      throw new Refusal(
        'forbidden',
        'A publishable key can only place calls. Use a secret key, from your server.',
      );
    }
    const { origin = 'a request with no Origin' } = request.headers;
    if (!origins.includes('*') && !origins.includes(origin)) {
      throw new Refusal(
        'forbidden',
        `This key is not for ${origin.slice(0, 200)}. Use one that lists it in origins.`,
      );
    }
    await this.limiter.admit(`${request.owner}:${rateClass}:${request.ip}`, REQUESTS_FROM_ONE_ADDRESS, reply);
    await this.limiter.admit(`${request.owner}:${rateClass}`, user.rateLimits[rateClass], reply);
    requireActive(user);
  }
}
