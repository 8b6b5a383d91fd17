import { UserError } from '../user-error.js';

const CONNECT_TIMEOUT_MS = 5000;

/** The user's own PostgreSQL and Redis must answer now, or every app would only say so in its own way. */
export async function assertOwnServersAnswer({ DATABASE_URL, REDIS_URL }: NodeJS.ProcessEnv): Promise<void> {
  if (DATABASE_URL) await check('DATABASE_URL', DATABASE_URL, /^postgres(ql)?:\/\//, pingPostgres);
  if (REDIS_URL) await check('REDIS_URL', REDIS_URL, /^rediss?:\/\//, pingRedis);
}

async function check(
  name: string,
  url: string,
  scheme: RegExp,
  ping: (url: string) => Promise<void>,
): Promise<void> {
  try {
    if (!scheme.test(url)) throw new Error('not a URL for that kind of server');
    await ping(url);
  } catch (error) {
    const { message, code } = error as NodeJS.ErrnoException;
    const reason = (message || code) ?? 'no reason given';
    throw new UserError(
      `${name} cannot be used (${reason}): correct it, or unset it to get a private server.`,
    );
  }
}

async function pingPostgres(connectionString: string): Promise<void> {
  const { Client } = await import('pg');
  const client = new Client({ connectionString, connectionTimeoutMillis: CONNECT_TIMEOUT_MS });
  await client.connect();
  await client.end();
}

async function pingRedis(url: string): Promise<void> {
  const { Redis } = await import('ioredis');
  const redis = new Redis(url, { connectTimeout: CONNECT_TIMEOUT_MS, commandTimeout: CONNECT_TIMEOUT_MS });
  try {
    await new Promise((resolve, reject) => {
      redis.on('error', reject).ping().then(resolve, reject);
    });
  } finally {
    redis.disconnect();
  }
}
