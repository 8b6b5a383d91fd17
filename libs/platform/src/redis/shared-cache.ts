import { Injectable } from '@nestjs/common';
import { MINUTE_MS } from '../clock.js';
import { Database } from '../database/database.js';
import { Refusal } from '../refusal.js';
import { Redis } from './redis.js';

const LIFETIME_MS = MINUTE_MS;
const TOMBSTONE = '';

/**
 * A cache of JSON values that no process can read stale.
 *
 * Deleting an entry would not do that: a reader that loaded the old row just before the commit could
 * store it just after the delete. So a writer replaces the entry with a tombstone before it commits,
 * and readers only ever fill an empty slot. Until the tombstone expires they read the database.
 */
@Injectable()
export class SharedCache {
  constructor(
    private readonly redis: Redis,
    private readonly db: Database,
  ) {}

  /** Absence is not cached, so unknown names cannot fill Redis. Without Redis, `load` answers. */
  async get<Value>(name: string, load: () => Promise<Value | null>): Promise<Value | null> {
    const { client } = this.redis;
    const cached = await client.get(`cache:${name}`).catch(() => TOMBSTONE);
    if (cached !== null && cached !== TOMBSTONE) return JSON.parse(cached) as Value;

    const value = await load();
    if (cached === null && value !== null) {
      await client
        .set(`cache:${name}`, JSON.stringify(value), 'PX', LIFETIME_MS, 'NX')
        .catch(() => undefined);
    }
    return value;
  }

  /** Call inside the transaction that makes the change, which fails if the cache cannot be told. */
  async invalidate(name: string): Promise<void> {
    const bury = (): Promise<unknown> => this.redis.client.set(`cache:${name}`, TOMBSTONE, 'PX', LIFETIME_MS);
    await bury().catch(() => {
      throw new Refusal(
        'service_unavailable',
        'The change could not be made everywhere, so it was not made. Try again.',
      );
    });
    this.db.afterCommit(bury);
  }
}
