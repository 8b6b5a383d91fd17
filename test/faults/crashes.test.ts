import { once } from 'node:events';
import { type AddressInfo, connect, createServer } from 'node:net';
import { Redis } from 'ioredis';
import pg from 'pg';
import { afterAll, afterEach, describe, expect, onTestFinished, test } from 'vitest';
import { SYNC_NUMBER } from '#numbers';
import type { App } from '../../apps/cli/src/apps.js';
import { serve } from '../support/http-server.js';
import { startStack } from '../support/stack.js';
import { ECHO, expectedCost, operator, stripeOf, Tenant } from '../support/tenants.js';
import { until } from '../support/wait.js';

const stack = await startStack();
afterAll(() => stack.stop());
afterEach(async () =>
  expect(await operator(stack).get('/admin/v1/ledger/audit')).toEqual({ ok: true, discrepancies: [] }),
);

const withKey = { 'idempotency-key': 'crash' };

/** Kills one of the stack's apps, and resolves once its replacement is ready. */
async function crash(app: Exclude<App, 'simulator'>): Promise<void> {
  const pid = stack.local.pids[app];
  process.kill(pid, 'SIGKILL');
  await until(async () => stack.local.pids[app] !== pid && (await fetch(`${stack.opsUrls[app]}/ready`)).ok, {
    timeoutMs: 60_000,
  });
}

async function spareApi(overrides?: Record<string, string>) {
  const api = await stack.spawnApp('api', overrides);
  onTestFinished(() => api.stop());
  return { ...api, kill: () => process.kill(api.pid, 'SIGKILL') };
}

/** Passes bytes to a loopback port and back, until a reply holds `marker`. That reply is lost. */
async function interceptReply(port: number, marker: string, onReply: () => void): Promise<string> {
  const proxy = createServer((client) => {
    const server = connect(port, '127.0.0.1');
    for (const socket of [client, server])
      socket.on('error', () => undefined).on('close', () => [client.destroy(), server.destroy()]);
    client.pipe(server);
    server.on('data', (reply) => {
      if (!reply.includes(marker)) return void client.write(reply);
      onReply();
      server.destroy();
    });
  }).listen(0, '127.0.0.1');
  await once(proxy, 'listening');
  onTestFinished(() => void proxy.close());
  return `http://127.0.0.1:${(proxy.address() as AddressInfo).port}`;
}

function post(url: string, tenant: Tenant, body: object): Promise<Response> {
  const headers = { ...withKey, authorization: `Bearer ${tenant.key}`, 'content-type': 'application/json' };
  return fetch(url, { method: 'POST', headers, body: JSON.stringify(body) });
}

function retry(tenant: Tenant, path: string, body: object) {
  return until(async () => {
    const answer = await tenant.send('POST', path, body, withKey);
    return answer.body.error?.code !== 'idempotency_key_in_use' && answer;
  });
}

describe('api is killed, and the request is retried with the same key', () => {
  test('after a call has committed and before its reply arrives: one call', async () => {
    const [tenant, api] = [await Tenant.ready(stack), await spareApi()];
    const call = { from: tenant.number, to: ECHO, time_limit_secs: 1 };

    await expect(
      post(`${await interceptReply(api.port, 'HTTP/1.1', api.kill)}/v1/calls`, tenant, call),
    ).rejects.toThrow();
    const { status, headers, body } = await retry(tenant, '/v1/calls', call);

    expect([await api.exited, status, headers['x-idempotent-replay']]).toEqual(['SIGKILL', 202, 'true']);
    await tenant.rated(body.id);
    expect(await tenant.all('/v1/calls')).toMatchObject([{ status: 'completed' }]);
    expect(await tenant.all('/v1/billing/ledger?kind=call')).toHaveLength(1);
  });

  test('after a call is written and before it commits: one call', async () => {
    const [tenant, api] = [await Tenant.ready(stack), await spareApi()];
    const call = { from: tenant.number, to: ECHO, time_limit_secs: 1 };
    // The audit entry is written after the call, in the same transaction.
    const database = await new pg.Client(stack.local.database_url).connect();
    await database.query('BEGIN; LOCK TABLE audit_log');

    const lost = expect(post(`${api.url}/v1/calls`, tenant, call)).rejects.toThrow();
    await until(
      async () =>
        (await database.query(`SELECT FROM pg_locks WHERE relation = 'audit_log'::regclass AND NOT granted`))
          .rowCount,
    );
    api.kill();
    await lost;
    await database.end();
    const { status, headers, body } = await retry(tenant, '/v1/calls', call);

    expect([status, headers['x-idempotent-replay']]).toEqual([202, undefined]);
    await tenant.rated(body.id);
    expect(await tenant.all('/v1/calls')).toHaveLength(1);
  });

  test('after Stripe has charged the card and before api hears of it: one charge, one credit', async () => {
    const tenant = await Tenant.create(stack);
    await tenant.saveCard();
    const stripePort = Number(new URL(stack.local.stripe.url).port);
    const api: Awaited<ReturnType<typeof spareApi>> = await spareApi({
      STRIPE_API_URL: await interceptReply(stripePort, 'amount_received', () => api.kill()),
    });

    await expect(post(`${api.url}/v1/billing/topup`, tenant, { amount_cents: 1200 })).rejects.toThrow();
    const { body } = await retry(tenant, '/v1/billing/topup', { amount_cents: 1200 });

    expect(body.status).toBe('succeeded');
    const { stripe_customer_id: customer } = await tenant.post('/v1/billing/setup-intent');
    expect((await stripeOf(stack).paymentIntents.list({ customer })).data).toHaveLength(1);
    expect(await tenant.all('/v1/billing/ledger')).toMatchObject([{ amount_micros: 12_000_000 }]);
  });
});

test('a receiver that is down for a while, across a restart of worker, ends up with every event', async () => {
  const tenant = await Tenant.create(stack);
  const receiver = await serve();
  await tenant.post('/v1/webhook-subscriptions', { target_url: receiver.url, event_types: ['*'] });
  const credit = () => Promise.all(Array.from({ length: 20 }, () => tenant.credit(1)));
  await receiver.close();

  await credit();
  await until(async () =>
    (await tenant.all('/v1/webhook-deliveries')).some((delivery) => delivery.attempt_count > 1),
  );
  await Promise.all([crash('worker'), credit()]);
  await credit();
  await receiver.reopen();

  await until(async () => (await tenant.all('/v1/webhook-deliveries?status=succeeded')).length === 60, {
    timeoutMs: 60_000,
  });
  const ids = (events: any[]) => new Set(events.map(({ id }) => id));
  expect(ids(receiver.events())).toEqual(ids(await tenant.all('/v1/events')));
});

test("a dead gateway's call is ended and billed to its last sign of life, and its successor takes calls", async () => {
  const tenant = await Tenant.ready(stack);
  const { id } = await tenant.answered((await tenant.dial(ECHO)).id);
  const database = await new pg.Client(stack.local.database_url).connect();
  await until(
    async () =>
      (await database.query('SELECT FROM legs WHERE call_id = $1 AND alive_at > answered_at', [id])).rowCount,
  );
  await database.end();

  const killedAt = Date.now();
  await crash('media-gateway');
  expect(await tenant.refusal('POST', `/v1/calls/${id}/end`)).toMatch(
    /503 service_unavailable|409 call_not_active/,
  );
  const call = await tenant.rated(id);

  expect(call).toMatchObject({
    status: 'completed',
    end_reason: 'gateway_lost',
    ...expectedCost(call, 14_000),
  });
  expect(call.billed_seconds).toBeGreaterThan(0);
  expect(Date.parse(call.ended_at)).toBeLessThanOrEqual(killedAt);
  await tenant.answered((await tenant.dial(ECHO)).id);
  await tenant.endAllCalls();
});

test('an order whose job is wiped from Redis is activated all the same', async () => {
  const tenant = await Tenant.create(stack);
  await tenant.credit(3_000_000);
  const redis = new Redis(stack.local.redis_url);
  onTestFinished(() => redis.disconnect());
  const { data } = await tenant.get('/v1/numbers/available?limit=1');

  const restarted = crash('number-ordering');
  const [{ id }] = await tenant.post('/v1/numbers/order', { phone_numbers: [data[0].phone_number] });
  await until(() => redis.llen(`bull:${SYNC_NUMBER.queue}:wait`));
  expect(await tenant.refusal('PATCH', `/v1/numbers/${id}`, {})).toBe('409 number_not_yet_active');
  await redis.flushall();
  await restarted;

  await until(async () => (await tenant.get(`/v1/numbers/${id}`)).status === 'active');
});
