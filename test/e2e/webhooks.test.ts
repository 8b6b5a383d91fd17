import { Webhook } from 'standardwebhooks';
import { expect, test } from 'vitest';
import { type LoopbackServer, serve } from '../support/http-server.js';
import { sharedStack } from '../support/stack.js';
import { BUSY, Tenant } from '../support/tenants.js';
import { until } from '../support/wait.js';

const stack = sharedStack();

async function subscribe(tenant: Tenant, { url }: LoopbackServer, settings: object = {}) {
  const subscription = await tenant.post('/v1/webhook-subscriptions', {
    target_url: url,
    event_types: ['*'],
    ...settings,
  });
  return { ...subscription, path: `/v1/webhook-subscriptions/${subscription.id}` };
}

function untilDelivery(tenant: Tenant, id: string, holds: (delivery: any) => boolean): Promise<any> {
  return until(async () => {
    const delivery = await tenant.get(`/v1/webhook-deliveries/${id}`);
    return holds(delivery) && delivery;
  });
}

const succeeded = (delivery: any) => delivery.status === 'succeeded';

test('a subscription gets the types it asked for, from the connection it asked for', async () => {
  const tenant = await Tenant.ready(stack);
  const plainNumber = tenant.number;
  const brand = await tenant.post('/v1/connections', { name: 'Brand' });
  await tenant.patch(`/v1/numbers/${(await tenant.buyNumber()).id}`, { connection_id: brand.id });
  const receiver = await serve();
  const ended = await subscribe(tenant, receiver, { event_types: ['call.ended'] });
  const branded = await subscribe(tenant, receiver, {
    event_types: ['call.*', 'balance.*'],
    connection_id: brand.id,
  });

  const plain = await tenant.rated((await tenant.dial(BUSY, { from: plainNumber })).id);
  await tenant.credit(1);
  await tenant.rated((await tenant.dial(BUSY)).id);

  const typesFor = async ({ id }: any) =>
    (await tenant.all(`/v1/webhook-deliveries?subscription_id=${id}`)).map((one) => one.event_type).sort();
  await until(async () => (await typesFor(branded)).includes('call.rated'));
  expect(await typesFor(branded)).toEqual(['call.ended', 'call.rated', 'call.started']);
  expect(await typesFor(ended)).toEqual(['call.ended', 'call.ended']);
  expect(plain.connection_id).toBe((await tenant.get('/v1/connection')).id);
});

test('a failure is logged with its response and retried, and a delivery can be replayed', async () => {
  const tenant = await Tenant.create(stack);
  const receiver = await serve((_, response) => response.writeHead(500).end(`no\0${'x'.repeat(5000)}`));
  const { path } = await subscribe(tenant, receiver, { event_types: ['call.ended'] });

  const { id, event_id: eventId } = await tenant.post(`${path}/test`);
  const failing = await untilDelivery(tenant, id, (delivery) => delivery.attempt_count > 0);
  receiver.handle = (_, response) => response.end('thanks');
  const delivered = await untilDelivery(tenant, id, succeeded);
  await tenant.post(`/v1/webhook-deliveries/${id}/retry`);
  const replayed = await untilDelivery(tenant, id, succeeded);

  expect(failing).toMatchObject({ status: 'pending', next_attempt_at: expect.any(String) });
  expect(failing.attempts[0]).toMatchObject({
    response_status: 500,
    response_body: `no\uFFFD${'x'.repeat(1021)}`,
  });
  expect(delivered.attempts[0]).toMatchObject({ response_status: 200, response_body: 'thanks' });
  expect(replayed.attempt_count).toBe(Number(delivered.attempt_count) + 1);
  expect(new Set(receiver.requests.map(({ headers }) => headers['webhook-id']))).toEqual(new Set([eventId]));
});

test('during an overlap both secrets verify, and without one only the new', async () => {
  const tenant = await Tenant.create(stack);
  const receiver = await serve();
  const { path, signing_secret: first } = await subscribe(tenant, receiver);
  const whichVerify = async (secrets: string[]) => {
    await untilDelivery(tenant, (await tenant.post(`${path}/test`)).id, succeeded);
    const { body, headers } = receiver.requests.at(-1)!;
    const results = await Promise.allSettled(
      secrets.map((secret) => Promise.resolve().then(() => new Webhook(secret).verify(body, headers))),
    );
    return results.map(({ status }) => status === 'fulfilled');
  };

  const { signing_secret: second } = await tenant.post(`${path}/rotate-secret`);
  expect(await whichVerify([first, second])).toEqual([true, true]);
  const { signing_secret: third } = await tenant.post(`${path}/rotate-secret`, { overlap_secs: 0 });
  expect(await whichVerify([first, second, third])).toEqual([false, false, true]);
});

test('410 disables a subscription until it is enabled again', async () => {
  const tenant = await Tenant.create(stack);
  const receiver = await serve((_, response) => response.writeHead(410).end());
  const { path } = await subscribe(tenant, receiver);

  const { id } = await tenant.post(`${path}/test`);
  await untilDelivery(tenant, id, (delivery) => delivery.status === 'failed');
  expect(await tenant.get(path)).toMatchObject({ status: 'disabled', disabled_reason: 'endpoint_gone' });
  expect(await tenant.refusal('POST', `/v1/webhook-deliveries/${id}/retry`)).toBe('422 subscription_invalid');

  receiver.handle = (_, response) => response.end();
  expect(await tenant.patch(path, { status: 'active' })).toMatchObject({ disabled_reason: null });
  await tenant.post(`/v1/webhook-deliveries/${id}/retry`);
  expect((await untilDelivery(tenant, id, succeeded)).attempt_count).toBe(2);
});

test("one tenant's endpoint that never answers does not delay another's", async () => {
  const [slow, prompt] = [await Tenant.create(stack), await Tenant.create(stack)];
  const hanging = await serve(() => undefined);
  const subscriptions = await Promise.all(Array.from({ length: 10 }, () => subscribe(slow, hanging)));
  const { path } = await subscribe(prompt, await serve());
  await Promise.all(Array.from({ length: 30 }, () => slow.credit(1)));
  await until(() => hanging.requests.length >= 64);

  await untilDelivery(prompt, (await prompt.post(`${path}/test`)).id, succeeded);

  // Not one of the slow tenant's tries has timed out yet, and it has no more than its share under way.
  expect(hanging.requests).toHaveLength(64);
  for (const subscription of subscriptions) await slow.ok('DELETE', subscription.path);
});

test('a URL that is not HTTP, or that holds a password, is refused when it is given', async () => {
  const tenant = await Tenant.create(stack);

  for (const url of ['file:///etc/hostname', 'http://user:pass@127.0.0.1:9/', 'nonsense']) {
    const { body } = await tenant.send('POST', '/v1/webhook-subscriptions', {
      target_url: url,
      event_types: ['*'],
    });
    expect(body.error.details).toMatchObject([{ field: 'target_url' }]);
  }
});
