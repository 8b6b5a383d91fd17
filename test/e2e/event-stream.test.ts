import { expect, test } from 'vitest';
import { serve } from '../support/http-server.js';
import { openStream } from '../support/sse.js';
import { sharedStack } from '../support/stack.js';
import { BUSY, Tenant } from '../support/tenants.js';
import { until } from '../support/wait.js';

const stack = sharedStack();

test(
  'a client that keeps reconnecting during 1,000 concurrent events sees each one once',
  { timeout: 180_000 },
  async () => {
    const tenant = await Tenant.create(stack);
    const { id } = await tenant.post('/v1/webhook-subscriptions', {
      target_url: (await serve()).url,
      event_types: ['call.*'],
    });
    let stream = await openStream(tenant, { limit: 40 });

    // Credits queue on the account's lock and test events do not, so commits overtake one another.
    const emit = (writer: number) =>
      writer % 2 ? tenant.credit(1) : tenant.post(`/v1/webhook-subscriptions/${id}/test`);
    const writing = Promise.all(
      Array.from({ length: 50 }, async (_, writer) => {
        for (let i = 0; i < 20; i++) await emit(writer);
      }),
    );
    const seen: string[] = [];
    for (;;) {
      await stream.ended;
      if (seen.push(...stream.events.map((event) => event.id)) >= 1000) break;
      stream = await openStream(tenant, { lastEventId: stream.lastEventId, limit: 40 });
    }
    await writing;

    expect(seen.sort()).toEqual((await tenant.all('/v1/events')).map((event) => event.id).sort());
    expect(seen).toHaveLength(1000);
  },
);

test('a client that drops before its first event still misses nothing', async () => {
  const tenant = await Tenant.create(stack);

  for (const amount of [1, 2]) {
    const empty = await openStream(tenant);
    await empty.close();
    await tenant.credit(amount);
    const resumed = await openStream(tenant, { lastEventId: empty.lastEventId, limit: 1 });
    await resumed.ended;

    expect(resumed.events).toMatchObject([{ type: 'balance.credited', data: { amount_micros: amount } }]);
  }
});

test("a stream has only its own tenant's and mode's events, of the types asked for, in order", async () => {
  const [tenant, other] = [await Tenant.ready(stack), await Tenant.ready(stack)];
  const stream = await openStream(tenant, { query: '?type=call.*' });

  await other.rated((await other.dial(BUSY)).id);
  await tenant.rated((await tenant.dial(BUSY, {}, tenant.sandbox)).id, tenant.sandbox);
  await tenant.credit(1);
  const { id } = await tenant.dial(BUSY);
  await until(() => stream.events.length >= 3);

  expect(stream.events).toMatchObject(
    ['started', 'ended', 'rated'].map((step) => ({ type: `call.${step}`, data: { id } })),
  );
  expect(await tenant.get(`/v1/events/${stream.lastEventId}`)).toEqual(stream.events[2]);
  expect(
    await other.refusal('GET', '/v1/events/stream', undefined, { 'last-event-id': stream.lastEventId }),
  ).toBe('404 not_found');
});
