import { mkdtemp, readdir, rm } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { openExchange } from '../support/exchange.js';
import { startStack } from '../support/stack.js';
import { StreamPeer } from '../support/stream-peer.js';
import { operator, Tenant } from '../support/tenants.js';
import { aliceAndBob, charges, download, ended, finished } from '../support/tool-calls.js';
import { channelOf, voicesIn } from '../support/voices.js';
import { until } from '../support/wait.js';

const directory = await mkdtemp(join(tmpdir(), 'tollwire-s3-'));
const S3rver = createRequire(import.meta.url)('@20minutes/s3rver');
const s3 = new S3rver({
  address: '127.0.0.1',
  port: 0,
  silent: true,
  directory,
  configureBuckets: [{ name: 'files' }],
});
const stack = await startStack({
  env: {
    ...{
      S3_BUCKET: 'files',
      S3_REGION: 'us-east-1',
      S3_ENDPOINT: `http://127.0.0.1:${(await s3.run()).port}`,
    },
    ...{ S3_ACCESS_KEY_ID: 'S3RVER', S3_SECRET_ACCESS_KEY: 'S3RVER' },
  },
});
const tenant = await Tenant.ready(stack);

afterAll(async () => {
  await stack.stop();
  await rm(directory, { recursive: true });
});

async function hasSegments({ id }: { id: string }): Promise<boolean> {
  const names = await readdir(directory, { recursive: true });
  return names.some((name) => name.includes('recording-segments') && name.includes(id));
}

async function expectBooksToBalance(): Promise<void> {
  await until(async () => (await tenant.balance()).held_micros === 0);
  expect(await operator(stack).get('/admin/v1/ledger/audit')).toEqual({ ok: true, discrepancies: [] });
}

/** A call from Alice, recorded and streamed on a gateway of the test's own. */
async function onOwnGateway(exchange: Awaited<ReturnType<typeof openExchange>>) {
  const gateway = await stack.spawnApp('media-gateway');
  onTestFinished(gateway.stop);
  await exchange.call(tenant.number, 'alice', { gateway: gateway.port });
  const { id } = await tenant.ringingInbound();
  await tenant.post(`/v1/calls/${id}/answer`);
  const recording = await tenant.post(`/v1/calls/${id}/recordings`, { sample_rate: 8000 });
  const stream = await tenant.post(`/v1/calls/${id}/streams`, {});
  const peer = await StreamPeer.connect(stream.access.url);
  await peer.hears(['alice']);
  return { gateway, recording, stream, peer };
}

test('a gateway that is stopped keeps all of a recording', async () => {
  const { gateway, recording, stream, peer } = await onOwnGateway(await openExchange(stack));
  await gateway.stop();

  const { status, duration_ms, started_at, stopped_at } = await finished(tenant, recording.id);
  expect(status).toBe('completed');
  expect(Math.abs(Date.parse(stopped_at) - Date.parse(started_at) - duration_ms)).toBeLessThanOrEqual(100);
  expect([(await ended(tenant, stream)).stop_reason, peer.all('stop').length]).toEqual(['call_ended', 1]);
});

test('a gateway that is killed loses only the last seconds, and charges to its last sign of life', async () => {
  const { gateway, recording, stream, peer } = await onOwnGateway(await openExchange(stack));
  // Seven seconds hold a whole segment, and a heartbeat.
  await until(async () => peer.all('media').length > 350 && (await hasSegments(recording)));
  process.kill(gateway.pid, 'SIGKILL');
  const livedMs = Date.now() - Date.parse(recording.started_at);

  const [saved, lost] = [await finished(tenant, recording.id), await ended(tenant, stream)];
  expect(saved).toMatchObject({ status: 'completed', stop_reason: 'gateway_lost' });
  expect(lost).toMatchObject({ status: 'failed', failure: { code: 'gateway_lost' } });
  expect(voicesIn(channelOf((await download(saved)).subarray(44)))).toEqual(['alice']);
  for (const [tool, priceMicros] of [
    [saved, 2500],
    [lost, 4000],
  ]) {
    expect(livedMs - tool.duration_ms).toBeGreaterThanOrEqual(0);
    expect(livedMs - tool.duration_ms).toBeLessThan(6500);
    const { actual, expected } = await charges(tenant, tool, priceMicros);
    expect(actual).toEqual(expected);
  }
  await until(async () => !(await hasSegments(recording)));
  await expectBooksToBalance();
});

test('without storage a recording fails, free of charge, and the call goes on', async () => {
  await s3.close();
  const { id, alice, command } = await aliceAndBob(stack, tenant, { record: true });
  const recording = await tenant.get(`/v1/calls/${id}/recording`);
  await command(`recordings/${recording.id}/stop`);

  expect(await finished(tenant, recording.id)).toMatchObject({ status: 'failed', cost_micros: 0 });
  expect(await tenant.details(id, 'recording.failed', 'failure')).toMatchObject([
    { code: 'storage_unavailable' },
  ]);
  await alice.hears('bob');
  await command('end');
  await expectBooksToBalance();
});
