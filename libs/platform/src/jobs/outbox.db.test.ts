import { Queue, Worker } from 'bullmq';
import { expect, onTestFinished, test } from 'vitest';
import { useDomain } from '../../../../test/support/domain.js';
import { until } from '../../../../test/support/wait.js';
import { Database, Outbox, Redis, SECOND_MS } from '../index.js';

const { get, clock } = useDomain();

function watch(name: string) {
  const queue = new Queue(name, { connection: get(Redis).client });
  onTestFinished(() => queue.close());
  return async () => (await queue.getWaiting()).map(({ id, data }) => ({ id: id!, ...data }));
}

test('a job is queued when its transaction commits, and not if that or its savepoint rolls back', async () => {
  const [db, waiting] = [get(Database), watch('commit')];
  const add = (name: string) => get(Outbox).add({ queue: 'commit' }, { name });
  const fail = (name: string) => () => add(name).then(() => Promise.reject(new Error(name)));

  await expect(db.transaction(fail('rolled back'))).rejects.toThrow();
  await db.transaction(async () => {
    await expect(db.savepoint(fail('undone'))).rejects.toThrow();
    await add('committed');
    expect(await waiting()).toEqual([]);
  });

  await until(async () => (await waiting()).length);
  expect(await waiting()).toMatchObject([{ name: 'committed' }]);
  expect(await db.sql`SELECT payload FROM outbox WHERE queue = 'commit'`).toEqual([
    { payload: { name: 'committed' } },
  ]);
});

test('the sweep restores a job that Redis lost, never doubles one, and stops when it is complete', async () => {
  const waiting = watch('sweep');
  const sweepLater = async () => {
    clock.advance(300 * SECOND_MS);
    await get(Outbox).sweep();
    return waiting();
  };
  await get(Outbox).add({ queue: 'sweep' }, {});
  const job = await until(async () => (await waiting())[0]);

  expect(await sweepLater()).toEqual([job]);
  await get(Redis).client.flushdb();
  expect(await sweepLater()).toEqual([job]);
  await get(Redis).client.flushdb();
  await get(Outbox).complete(job.id);
  expect(await sweepLater()).toEqual([]);
});

test('an urgent job is taken before those that were waiting', async () => {
  const waiting = watch('urgent');
  for (const [count, name] of ['first', 'second', 'urgent'].entries()) {
    await get(Outbox).add({ queue: 'urgent' }, { name }, { urgent: name === 'urgent' });
    await until(async () => (await waiting()).length > count);
  }

  const connection = get(Redis).client.duplicate({ maxRetriesPerRequest: null });
  const worker = new Worker('urgent', null, { connection });
  onTestFinished(() => worker.close().then(() => connection.disconnect()));
  expect((await worker.getNextJob('token', { block: false })).data).toEqual({ name: 'urgent' });
});
