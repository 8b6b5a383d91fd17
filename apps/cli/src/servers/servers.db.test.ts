import { Redis } from 'ioredis';
import pg from 'pg';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { createServices, type Services } from '../../../../test/support/services.js';

let services: Services;
beforeAll(async () => {
  services = await createServices();
});
afterAll(() => services.dispose());

async function connect(url: string) {
  const client = new pg.Client(url);
  onTestFinished(() => client.end());
  await client.connect();
  return client;
}

test('PostgreSQL speaks UTF-8, knows Unicode case and keeps time in UTC', async () => {
  const client = await connect(services.databaseUrl);
  const { rows } = await client.query(`SELECT lower('ÉÑ') AS lower, current_setting('TimeZone') AS zone`);
  expect(rows).toEqual([{ lower: 'éñ', zone: 'UTC' }]);
});

test('PostgreSQL refuses a wrong password', async () => {
  const url = new URL(services.databaseUrl);
  url.password = 'wrong';
  await expect(connect(url.href)).rejects.toThrow(/password authentication failed/);
});

test('Redis refuses a client without the password', async () => {
  const redis = new Redis({ host: '127.0.0.1', port: Number(new URL(services.redisUrl).port) });
  redis.on('error', () => undefined);
  onTestFinished(() => redis.disconnect());
  await expect(redis.get('key')).rejects.toThrow(/NOAUTH/);
});
