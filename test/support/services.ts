import { Redis } from 'ioredis';
import pg from 'pg';
import { inject } from 'vitest';

export interface Services {
  databaseUrl: string;
  redisUrl: string;
  dispose: () => Promise<void>;
}

/**
 * An empty database, and a Redis database number that no other test has. Redis has one set of pub/sub
 * channels for all its databases, so those are shared.
 */
export async function createServices(): Promise<Services> {
  const servers = inject('servers');
  const number = await withRedis(servers.redisUrl, (redis) => redis.incr('databases-taken'));
  if (number >= servers.redisDatabases) throw new Error('Every Redis database number has been used');
  const name = `test_${number}`;
  await query(servers.databaseUrl, `CREATE DATABASE ${name}`);

  const redisUrl = new URL(`/${number}`, servers.redisUrl).href;
  return {
    databaseUrl: new URL(`/${name}`, servers.databaseUrl).href,
    redisUrl,
    async dispose() {
      await query(servers.databaseUrl, `DROP DATABASE IF EXISTS ${name} WITH (FORCE)`);
      await withRedis(redisUrl, (redis) => redis.flushdb());
    },
  };
}

async function query(url: string, sql: string): Promise<void> {
  const client = new pg.Client(url);
  await client.connect();
  try {
    await client.query(sql);
  } finally {
    await client.end();
  }
}

async function withRedis<T>(url: string, use: (redis: Redis) => Promise<T>): Promise<T> {
  const redis = new Redis(url);
  try {
    return await use(redis);
  } finally {
    redis.disconnect();
  }
}
