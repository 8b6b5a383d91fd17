import { DataSource } from 'typeorm';
import { expect, test } from 'vitest';
import { useDomain } from '../../../../test/support/domain.js';
import { until } from '../../../../test/support/wait.js';
import { Database, isOutage } from '../index.js';

const { get } = useDomain();

const write = (name: string) =>
  get(Database).sql`INSERT INTO outbox VALUES (${name}, 'unused', '{}', 0, now())`;
const names = async () =>
  (await get(Database).sql<{ id: string }>`SELECT id FROM outbox`).map(({ id }) => id);

test('a transaction whose connection drops fails whole, as an outage, and its rest does not commit by itself', async () => {
  const [db, pool] = [get(Database), get(DataSource)];

  const failure = await db
    .transaction(async () => {
      await write('before');
      const [{ pid }] = await db.sql<any>`SELECT pg_backend_pid() AS pid`;
      await pool.query('SELECT pg_terminate_backend($1)', [pid]);
      await until(
        async () => (await pool.query('SELECT FROM pg_stat_activity WHERE pid = $1', [pid])).length === 0,
      );
      await write('after');
    })
    .catch((error: unknown) => error);

  expect(isOutage(failure)).toBe(true);
  expect(await names()).toEqual([]);
});

test('work that a transaction started and that outlives it gets a connection of its own', async () => {
  const committed = Promise.withResolvers<undefined>();
  let later: Promise<unknown> | undefined;

  await get(Database).transaction(() => {
    later = committed.promise.then(() => write('later'));
    return Promise.resolve();
  });
  committed.resolve(undefined);
  await later;

  expect(await names()).toEqual(['later']);
});
