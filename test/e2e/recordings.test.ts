import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { ALICE, CAROL, openExchange } from '../support/exchange.js';
import { sharedStack } from '../support/stack.js';
import { ECHO, operator, Tenant } from '../support/tenants.js';
import { aliceAndBob, charges, download, finished } from '../support/tool-calls.js';
import { channelOf, voicesIn } from '../support/voices.js';
import { until } from '../support/wait.js';

const stack = sharedStack();
const tenant = await Tenant.ready(stack);
const PRICE_MICROS = 2500;
const WAV_HEADER_BYTES = 44;

afterAll(async () => {
  await tenant.endAllCalls();
  expect(await operator(stack).get('/admin/v1/ledger/audit')).toEqual({ ok: true, discrepancies: [] });
});

const stored = (folder: string) => readdir(join(stack.dataDir, 'files', folder, tenant.id));

test('a recording is paused, stopped, charged once, announced, downloaded and deleted', async () => {
  const { id, alice, bob, command } = await aliceAndBob(stack, tenant);
  const started = await command('recordings', { sample_rate: 8000, retention_days: 2 });
  const path = `recordings/${started.id}`;
  expect(started).toMatchObject({ status: 'recording', format: 'wav', channels: 'mono', url: null });
  expect(await tenant.refusal('DELETE', `/v1/${path}`)).toBe('409 resource_in_use');
  await alice.hears('bob');

  expect((await command(`${path}/pause`)).status).toBe('paused');
  const pausedAt = Date.now();
  bob.sing('carol');
  await alice.hears('carol');
  bob.sing('bob');
  await alice.hears('bob');
  const pausedMs = Date.now() - pausedAt;
  expect((await command(`${path}/resume`)).status).toBe('recording');
  await alice.hears('bob');
  await command(`${path}/stop`);

  const recording = await finished(tenant, started.id);
  expect(recording).toMatchObject({ status: 'completed', stop_reason: 'api', failure: null });
  const spanMs = Date.parse(recording.stopped_at) - Date.parse(recording.started_at);
  expect(recording.duration_ms).toBeLessThan(spanMs - pausedMs + 100);
  expect(Math.round((Date.parse(recording.expires_at) - Date.now()) / 3_600_000)).toBe(48);
  expect(voicesIn(channelOf((await download(recording)).subarray(WAV_HEADER_BYTES)))).toEqual([
    'alice',
    'bob',
  ]);
  const { actual, expected } = await charges(tenant, recording, PRICE_MICROS);
  expect(actual).toEqual(expected);
  expect(await tenant.details(id, 'recording.completed', 'url')).toEqual([null]);
  expect((await tenant.get(`/v1/calls/${id}/recording`)).id).toBe(recording.id);
  expect((await tenant.get(`/v1/calls/${id}`)).recordings).toMatchObject([
    { id: recording.id, status: 'completed' },
  ]);
  expect((await command(`${path}/stop`)).status).toBe('completed');
  expect(await tenant.refusal('POST', `/v1/calls/${id}/${path}/pause`)).toBe('409 invalid_transition');
  await until(async () => (await stored('recording-segments')).length === 0);

  await tenant.ok('DELETE', `/v1/${path}`);
  await expect(download(recording)).rejects.toThrow('404');
  expect(await tenant.refusal('GET', `/v1/calls/${id}/recording`)).toBe('404 not_found');
  expect([(await tenant.get(`/v1/calls/${id}`)).recordings, await stored('recordings')]).toEqual([[], []]);
  await command('end');
});

test.each([
  ['the other side', 0, [['alice'], ['carol']]],
  ['the left side', 1, [['carol'], ['bob']]],
])('the channels follow a transfer of %s', async (_, staying, expected) => {
  const { exchange, id, command } = await aliceAndBob(stack, tenant);
  const { participants } = await tenant.get(`/v1/calls/${id}`);
  const started = await command('recordings', { channels: 'dual', sample_rate: 8000 });
  await command('transfer', { to: CAROL, participant_id: participants[staying].id });
  const carol = (await exchange.phone(CAROL)).answer('carol');
  for (let times = 0; times < 3; times++) await carol.hears(staying === 0 ? 'alice' : 'bob');
  await command('end');

  const lastMoments = (await download(await finished(tenant, started.id))).subarray(-4 * 2400);
  expect([0, 1].map((side) => voicesIn(channelOf(lastMoments, side, 2)))).toEqual(expected);
});

test('a call that is bridged to the recorded one is on the right', async () => {
  const exchange = await openExchange(stack);
  const one = await tenant.dial(ALICE, { record: { channels: 'dual', sample_rate: 8000 } });
  const other = await tenant.dial(CAROL);
  const alice = (await exchange.phone(ALICE)).answer('alice');
  (await exchange.phone(CAROL)).answer('carol');
  await Promise.all([tenant.answered(one.id), tenant.answered(other.id)]);
  await tenant.post(`/v1/calls/${one.id}/bridge`, { call_id: other.id });
  await alice.hears('carol');
  const { recordings } = await tenant.post(`/v1/calls/${one.id}/end`);

  const audio = (await download(await finished(tenant, recordings[0].id))).subarray(WAV_HEADER_BYTES);
  expect([0, 1].map((side) => voicesIn(channelOf(audio, side, 2)))).toEqual([['alice'], ['carol']]);
});

test("a dial's `record` starts one recording, at the callee's answer", async () => {
  const { id, command } = await aliceAndBob(stack, tenant, {}, { record: true });
  await command('end');
  const { data } = await tenant.get(`/v1/calls/${id}/recordings`);
  expect(data).toHaveLength(1);
  expect(await finished(tenant, data[0].id)).toMatchObject({
    status: 'completed',
    stop_reason: 'call_ended',
  });
});

test('bad requests are refused, and a call has only so many recordings', async () => {
  const exchange = await openExchange(stack);
  const { id } = await tenant.dial(ALICE);
  const start = (body?: object) => tenant.refusal('POST', `/v1/calls/${id}/recordings`, body);
  expect(await start()).toBe('409 call_not_active');
  (await exchange.phone(ALICE)).answer('alice');
  const { participants } = await tenant.answered(id);

  for (const body of [
    { format: 'aiff' },
    { sample_rate: 44_100 },
    { retention_days: 0 },
    { participant_id: participants[0].id },
  ])
    expect(await start(body)).toBe('400 validation_failed');
  expect(await start({ channels: 'dual', participant_id: 'leg_1' })).toBe('409 call_not_active');
  const answers = await Promise.all(Array.from({ length: 5 }, () => start()));
  expect(answers.toSorted()).toEqual([...Array(4).fill('201 undefined'), '409 resource_in_use']);
  await tenant.post(`/v1/calls/${id}/end`);
});

test('when the credit runs out the recording stops, the next is refused, and the call goes on', async () => {
  // Its leg holds a minute at 1,400 micros a second, which leaves two seconds of recording.
  const poor = await Tenant.ready(stack, 84_000 + 84);
  await poor.configure({ on_exhausted: 'hangup' });
  const exchange = await openExchange(stack);
  const { id } = await poor.dial(ALICE, { record: true });
  (await exchange.phone(ALICE)).answer('alice');

  const first = await until(() => poor.get(`/v1/calls/${id}/recording`));
  expect(await finished(poor, first.id)).toMatchObject({ stop_reason: 'balance_exhausted', cost_micros: 84 });
  expect(await poor.history(id)).toContain('recording.interrupted');
  expect(await poor.balance()).toMatchObject({ amount_micros: 84_000, held_micros: 84_000 });
  expect(await poor.refusal('POST', `/v1/calls/${id}/recordings`)).toBe('402 balance_insufficient');
  expect(await poor.refusal('POST', `/v1/calls/${id}/streams`, {})).toBe('402 balance_insufficient');
  expect((await poor.get(`/v1/calls/${id}`)).status).toBe('in_progress');
  await poor.endAllCalls();
});

test('a `record` that cannot be paid for is an event, and the sandbox is free', async () => {
  const poor = await Tenant.ready(stack, 84_000);
  const exchange = await openExchange(stack);
  const { id } = await poor.dial(ALICE, { record: true });
  (await exchange.phone(ALICE)).answer('alice');
  const failure = await until(async () => (await poor.details(id, 'recording.failed', 'failure'))[0]);
  expect(failure.code).toBe('balance_insufficient');

  await poor.buyNumber(poor.sandbox);
  const trial = await poor.answered((await poor.dial(ECHO, {}, poor.sandbox)).id, poor.sandbox);
  const recording = await poor.sandbox.post(`/v1/calls/${trial.id}/recordings`);
  await until(() => Date.now() > Date.parse(recording.started_at) + 200);
  await poor.sandbox.post(`/v1/calls/${trial.id}/end`);
  expect(await finished(poor.sandbox as Tenant, recording.id)).toMatchObject({
    status: 'completed',
    cost_micros: 0,
  });
  await poor.endAllCalls();
});
