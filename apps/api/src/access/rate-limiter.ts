import { Injectable } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { RateLimiterMemory, RateLimiterRedis } from 'rate-limiter-flexible';
import { Clock, Redis, Refusal } from '#platform';

// Each tenant has its own limit, so the library only counts and `admit` compares.
const COUNTER = { keyPrefix: 'rate', duration: 60, points: Number.MAX_SAFE_INTEGER };

/** Counts requests in windows of a minute, atomically in Redis. While Redis is away, each process counts alone. */
@Injectable()
export class RateLimiter {
  private readonly counter: RateLimiterRedis;

  constructor(
    redis: Redis,
    private readonly clock: Clock,
  ) {
    this.counter = new RateLimiterRedis({
      ...COUNTER,
      storeClient: redis.client,
      insuranceLimiter: new RateLimiterMemory(COUNTER),
    });
  }

  async admit(bucket: string, limit: number, reply: FastifyReply): Promise<void> {
    const { consumedPoints, msBeforeNext } = await this.counter.consume(bucket);
    void reply.headers({
      'X-RateLimit-Limit': limit,
      'X-RateLimit-Remaining': Math.max(limit - consumedPoints, 0),
      'X-RateLimit-Reset': Math.ceil(this.clock.fromNow(msBeforeNext).getTime() / 1000),
    });
    if (consumedPoints <= limit) return;

    const waitSeconds = Math.max(Math.ceil(msBeforeNext / 1000), 1);
    void reply.header('Retry-After', waitSeconds);
    throw new Refusal(
      'rate_limited',
      `The limit here is ${limit} requests a minute. Retry in ${waitSeconds} s.`,
    );
  }
}
