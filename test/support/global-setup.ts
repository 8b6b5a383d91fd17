import { randomBytes } from 'node:crypto';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { TestProject } from 'vitest/node';
import { Supervised } from '../../apps/cli/src/processes/supervised.js';
import { preparePostgres } from '../../apps/cli/src/servers/postgres.js';
import { prepareRedis } from '../../apps/cli/src/servers/redis.js';
import { reservePorts } from './ports.js';

interface Servers {
  databaseUrl: string;
  redisUrl: string;
  redisDatabases: number;
}

declare module 'vitest' {
  interface ProvidedContext {
    servers: Servers;
  }
}

const REDIS_DATABASES = 4096;

/** Starts the PostgreSQL and the Redis in which `createServices` makes room for each test. */
export default async function startServers(project: TestProject): Promise<() => Promise<void>> {
  const folder = await mkdtemp(join(tmpdir(), 'tollwire-servers-'));
  const { port, release } = await reservePorts();
  const password = randomBytes(16).toString('hex');
  const [postgres, redis] = await Promise.all([
    preparePostgres({
      folder: join(folder, 'postgres'),
      port,
      password,
      settings: { fsync: 'off', full_page_writes: 'off', max_connections: '300' },
    }),
    prepareRedis({
      folder: join(folder, 'redis'),
      port: port + 1,
      password,
      settings: { appendonly: 'no', databases: String(REDIS_DATABASES) },
    }),
  ]);
  const running = [postgres, redis].map(({ program }) => new Supervised(program));
  await Promise.all(running.map((server) => server.start()));
  project.provide('servers', {
    databaseUrl: postgres.url,
    redisUrl: redis.url,
    redisDatabases: REDIS_DATABASES,
  });

  return async () => {
    await Promise.all(running.map((server) => server.stop()));
    await rm(folder, { recursive: true, force: true });
    release();
  };
}
