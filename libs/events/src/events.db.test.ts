import { expect, test } from 'vitest';
import { Database, DAY_MS, newId, SECOND_MS } from '#platform';
import type { TenantRef } from '#tenancy';
import { useDomain } from '../../../test/support/domain.js';
import { Deliveries, DeliveryQueue, EventFeed, EventPublisher, Events, Subscriptions } from './index.js';

const { get, clock, tenant: newTenant } = useDomain();

async function emit(tenant: TenantRef): Promise<string> {
  const [id] = await get(Events).emit({ ...tenant, type: 'call.ended', data: { id: newId('call') } });
  return id!;
}

async function pendingDelivery() {
  const tenant = await newTenant();
  const { subscription } = await get(Subscriptions).create(tenant, {
    targetUrl: 'http://127.0.0.1:9/',
    eventTypes: ['*'],
  });
  const { id } = await get(Deliveries).testFire(tenant, subscription.id);
  return {
    tenant,
    id,
    claim: async () => (await get(DeliveryQueue).claim([])).filter((delivery) => delivery.id === id),
  };
}

const answered = (status: number) => ({
  attempted_at: '',
  duration_ms: 1,
  response_status: status,
  response_body: '',
  error: null,
});

test('an event that commits late comes after the position that a reader has reached', async () => {
  const tenant = await newTenant();
  const [written, commit] = [Promise.withResolvers<string>(), Promise.withResolvers<undefined>()];
  const slow = get(Database).transaction(async () => {
    written.resolve(await emit(tenant));
    await commit.promise;
  });
  const lateId = await written.promise;
  const promptId = await emit(tenant);
  await get(EventPublisher).publishBatch();
  const first = await get(EventFeed).read(tenant, 0n);

  commit.resolve(undefined);
  await slow;
  await get(EventPublisher).publishBatch();
  const resumed = await get(EventFeed).read(tenant, (await get(EventFeed).positionAfter(tenant, promptId))!);

  expect(lateId < promptId).toBe(true);
  expect([first, resumed].map(({ events }) => events.map(({ id }) => id))).toEqual([[promptId], [lateId]]);
});

test('publishers that race give each event one position and one delivery', async () => {
  const tenant = await newTenant();
  await get(Subscriptions).create(tenant, { targetUrl: 'http://127.0.0.1:9/', eventTypes: ['call.*'] });

  await Promise.all(
    Array.from({ length: 100 }, () => emit(tenant).then(() => get(EventPublisher).publishBatch())),
  );

  const { events } = await get(EventFeed).read(tenant, 0n);
  expect(new Set(events.map(({ position }) => position)).size).toBe(100);
  expect((await get(Deliveries).list(tenant, {}, { limit: 200 })).data).toHaveLength(100);
});

test('a delivery is leased to one worker, and taken again if that worker never reports', async () => {
  const { claim } = await pendingDelivery();

  expect((await Promise.all([claim(), claim(), claim()])).flat()).toHaveLength(1);
  clock.advance(21 * SECOND_MS);
  expect(await claim()).toHaveLength(1);
});

test('a delivery that keeps failing is given up after 24 hours', async () => {
  const { tenant, id, claim } = await pendingDelivery();
  const start = clock.now().getTime();

  let delivery = await get(Deliveries).get(tenant, id);
  while (delivery.nextAttemptAt) {
    clock.set(delivery.nextAttemptAt.toISOString());
    await get(DeliveryQueue).record((await claim())[0]!, answered(503));
    delivery = await get(Deliveries).get(tenant, id);
  }

  expect([delivery.status, clock.now().getTime() - start]).toEqual(['failed', DAY_MS]);
  expect(delivery.attemptCount).toBeGreaterThan(40);
  expect(delivery.attempts).toHaveLength(20);
});

test('a replay that is asked for while a try is under way is still sent', async () => {
  const { tenant, id, claim } = await pendingDelivery();
  const [underWay] = await claim();
  clock.advance(1);

  await get(Deliveries).replay(tenant, id);
  await get(DeliveryQueue).record(underWay!, answered(200));

  expect(await claim()).toHaveLength(1);
});

test('the list has the last 30 days', async () => {
  const tenant = await newTenant();
  await emit(tenant);
  clock.advance(2 * DAY_MS);
  const recent = await emit(tenant);
  clock.advance(29 * DAY_MS);

  expect((await get(Events).list(tenant, {}, { limit: 10 })).data).toMatchObject([{ id: recent }]);
});
