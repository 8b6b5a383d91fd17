import { Injectable } from '@nestjs/common';
import { RateLimiterMemory, RateLimiterRedis } from 'rate-limiter-flexible';
import { HOUR_MS, KeyedLimiter, Redis } from '#platform';
import { type Flow, sourceKey } from '#sip';
import { RecentSet } from './recent-set.js';

const WRONG_FOR_USERNAME = 10;
const WRONG_FOR_SOURCE = 100;
const COUNTER = { keyPrefix: 'sip-passwords', duration: 300, points: Number.MAX_SAFE_INTEGER };
/** Guesses that are checked side by side can pass a limit by this many. */
const AT_ONCE = 4;
/** Longer than a registration lasts. */
const PROVEN_FOR_MS = 2 * HOUR_MS;

/**
 * Limits guessing. Every count belongs to a source, so nobody can lock a username out from elsewhere. A sender
 * that has lately given the right password is counted apart from its neighbours behind the same NAT.
 */
@Injectable()
export class PasswordAttempts {
  private readonly wrong: RateLimiterRedis;
  private readonly proven = new RecentSet(PROVEN_FOR_MS);
  private readonly turns = new KeyedLimiter(AT_ONCE);

  constructor(redis: Redis) {
    const insuranceLimiter = new RateLimiterMemory(COUNTER);
    this.wrong = new RateLimiterRedis({ ...COUNTER, storeClient: redis.client, insuranceLimiter });
  }

  /** `check` gives undefined for a wrong password. Past a limit it is not run, so a right guess shows nothing. */
  run<T>(
    username: string,
    flow: Flow,
    check: () => Promise<T | undefined>,
  ): Promise<T | 'wrong' | 'blocked'> {
    const source = sourceKey(flow.address);
    const user = `${source} user ${username}`;
    const socket = `${flow.address} ${flow.transport} ${flow.port} ${username}`;
    const limits = new Map([[this.proven.has(socket) ? socket : user, WRONG_FOR_USERNAME]]);
    const known = this.proven.has(user);
    if (!known) limits.set(source, WRONG_FOR_SOURCE);

    return this.turns.run(known ? user : source, async () => {
      const spent = [...limits].map(
        async ([key, max]) => ((await this.wrong.get(key))?.consumedPoints ?? 0) >= max,
      );
      if ((await Promise.all(spent)).includes(true)) return 'blocked';
      const result = await check();
      if (result === undefined) {
        await Promise.all([...limits.keys()].map((key) => this.wrong.consume(key)));
        return 'wrong';
      }
      for (const key of [socket, user, flow.address]) this.proven.add(key);
      return result;
    });
  }

  /** Whether anyone at the address has lately given a right password. */
  isProven(address: string): boolean {
    return this.proven.has(address);
  }
}
