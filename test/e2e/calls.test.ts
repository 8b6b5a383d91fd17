import { expect, test } from 'vitest';
import { wavTone } from '../support/audio.js';
import { serve } from '../support/http-server.js';
import { sharedStack } from '../support/stack.js';
import { BUSY, ECHO, expectedCost, FAILS, NEVER_ANSWERS, Tenant } from '../support/tenants.js';
import { until } from '../support/wait.js';

const stack = sharedStack();

test.each([
  { to: BUSY, status: 'busy', end_reason: 'busy', end_initiator: 'remote' },
  { to: FAILS, status: 'failed', end_reason: 'carrier_error', end_initiator: 'remote' },
  { to: NEVER_ANSWERS, status: 'no_answer', end_reason: 'no_answer', end_initiator: 'system' },
])('a call that ends as $status is free, and its hold is released', async ({ to, ...outcome }) => {
  const tenant = await Tenant.ready(stack, 1_000_000);

  const { id } = await tenant.dial(to, { timeout_secs: 2 });

  expect(await tenant.rated(id)).toMatchObject({
    ...outcome,
    answered_at: null,
    billed_seconds: 0,
    cost_micros: 0,
  });
  expect(await tenant.balance()).toMatchObject({ amount_micros: 1_000_000, held_micros: 0 });
});

test('a call can be ended while it rings, and then takes no more commands', async () => {
  const tenant = await Tenant.ready(stack);
  const { id } = await tenant.dial(NEVER_ANSWERS);
  await tenant.untilCall(id, (call) => call.status === 'ringing');

  expect(await tenant.refusal('POST', `/v1/calls/${id}/answer`)).toBe('409 call_not_active');
  expect(await tenant.refusal('POST', `/v1/calls/${id}/play`, { url: 'http://127.0.0.1:9/a.wav' })).toBe(
    '409 call_not_active',
  );
  expect(await tenant.ok('DELETE', `/v1/calls/${id}`)).toMatchObject({
    status: 'canceled',
    end_initiator: 'api',
  });
  expect(await tenant.refusal('POST', `/v1/calls/${id}/end`)).toBe('409 call_not_active');
});

test('a call that is ended the moment it is placed ends once', async () => {
  const tenant = await Tenant.ready(stack);

  for (let round = 0; round < 10; round++) {
    const { id } = await tenant.dial(NEVER_ANSWERS);
    expect(await tenant.post(`/v1/calls/${id}/end`)).toMatchObject({ status: 'canceled' });
    await tenant.rated(id);
    expect((await tenant.history(id)).filter((type) => type === 'call.ended')).toHaveLength(1);
  }
});

test('twenty simultaneous requests with one Idempotency-Key make one call and one charge', async () => {
  const tenant = await Tenant.ready(stack, 1_000_000);
  const place = () =>
    tenant.send(
      'POST',
      '/v1/calls',
      { from: tenant.number, to: ECHO, time_limit_secs: 1 },
      { 'idempotency-key': 'one' },
    );

  const answers = await Promise.all(Array.from({ length: 20 }, place));

  const [call, ...others] = await tenant.all('/v1/calls');
  expect(others).toEqual([]);
  for (const { body } of answers)
    expect([call.id, 'idempotency_key_in_use']).toContain(body.id ?? body.error.code);
  expect(
    answers.filter(({ status, headers }) => status === 202 && !headers['x-idempotent-replay']),
  ).toHaveLength(1);

  await tenant.rated(call.id);
  expect(await tenant.all('/v1/billing/ledger?kind=call')).toMatchObject([
    { amount_micros: -327, reference_id: call.id },
  ]);
  expect(await place()).toMatchObject({ status: 202, body: { id: call.id, status: 'queued' } });
});

test("a call to another tenant's number rings there, and each side pays for its own leg", async () => {
  const [caller, callee] = [await Tenant.ready(stack), await Tenant.ready(stack)];
  const spelled = callee.number.replace(/^\+1(...)(...)/, '+1 ($1) $2-');
  const metadata = { constructor: { name: "'); DROP TABLE calls; --" }, list: [1, null, '☎'] };

  const outbound = await caller.dial(spelled, { customer_reference: 'order-1', metadata });
  const inbound = await callee.ringingInbound();
  await callee.post(`/v1/calls/${inbound.id}/answer`);
  await caller.answered(outbound.id);
  await callee.post(`/v1/calls/${inbound.id}/end`);

  const [placed, received] = [await caller.rated(outbound.id), await callee.rated(inbound.id)];
  expect(placed).toMatchObject({
    to: callee.number,
    end_initiator: 'remote',
    ...expectedCost(placed, 14_000),
  });
  expect(placed.metadata).toEqual(metadata);
  expect(received).toMatchObject({
    from: caller.number,
    end_initiator: 'api',
    ...expectedCost(received, 8500),
  });
  expect(await caller.all(`/v1/calls?to=${callee.number}&customer_reference=order-1`)).toMatchObject([
    { id: outbound.id },
  ]);
  expect(await caller.all(`/v1/calls?from=${callee.number}`)).toEqual([]);
});

test('files play in order, a bad one fails alone, and stopping stops them all', async () => {
  const files: Record<string, Buffer> = {
    '/short': wavTone(440, 100),
    '/long': wavTone(440, 60_000),
    '/text': Buffer.from('<html>'),
  };
  const audio = await serve(({ url }, response) =>
    response.writeHead(url in files ? 200 : 404).end(files[url]),
  );
  const tenant = await Tenant.ready(stack);
  const { id } = await tenant.dial(ECHO);
  await tenant.answered(id);
  const outcomes = async () =>
    (await tenant.all('/v1/events?type=call.play_finished')).map(({ data }) => data.play).reverse();

  for (const path of ['/missing', '/text', '/short', '/long', '/short']) {
    await tenant.post(`/v1/calls/${id}/play`, { url: audio.url + path });
  }
  await until(() => audio.requests.some(({ url }) => url === '/long'));
  expect(await tenant.post(`/v1/calls/${id}/play/stop`)).toMatchObject({ status: 'in_progress' });
  await tenant.post(`/v1/calls/${id}/play`, { url: `${audio.url}/short` });
  await until(async () => (await outcomes()).length === 6);

  expect(await outcomes()).toMatchObject([
    { status: 'failed', error: expect.stringContaining('404') },
    { status: 'failed', error: expect.stringContaining('WAV') },
    { status: 'finished', error: null },
    { status: 'stopped' },
    { status: 'stopped' },
    { status: 'finished' },
  ]);
  await tenant.endAllCalls();
});
