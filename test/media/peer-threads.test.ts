import { once } from 'node:events';
import type { Worker } from 'node:worker_threads';
import { expect, onTestFinished, test, vi } from 'vitest';
import { PortPool } from '../../apps/media-gateway/src/media/port-pool.js';
import { reservePorts } from '../support/ports.js';

const { PeerThreads }: typeof import('../../apps/media-gateway/src/webrtc/peers/peer-threads.js') =
  await import(
    new URL('../../dist/apps/media-gateway/src/webrtc/peers/peer-threads.js', import.meta.url).href
  );
const REMOTE = { ufrag: 'page', fingerprints: [], format: { payloadType: 0, clockRateHz: 8000 } };

test('a thread that dies costs only its peers, whose ports come back, and is replaced', async () => {
  const { port, release } = await reservePorts();
  const ports = new PortPool({ first: port, last: port + 3 });
  const settings: any = { hosts: { 4: '127.0.0.1' }, webrtcThreads: 2 };
  const threads = new PeerThreads({ ports } as any, { error: vi.fn() } as any, settings);
  onTestFinished(() => threads.onApplicationShutdown().finally(release));
  const [onDoomed, onSpared] = [vi.fn(), vi.fn()];
  const started = once(process, 'worker') as Promise<[Worker]>;
  const [doomed, spared] = await Promise.all([threads.open(onDoomed), threads.open(onSpared)]);
  await expect(threads.open(vi.fn())).rejects.toThrow('No even UDP port is free');

  await (await started)[0].terminate();

  expect(onDoomed.mock.calls).toEqual([[{ type: 'failed', why: expect.stringContaining('thread ended') }]]);
  await doomed.close();
  const next = await threads.open(vi.fn());
  expect(next.port).toBe(doomed.port);
  for (const peer of [spared, next]) expect(await peer.negotiate(REMOTE)).toHaveProperty('password');
  await Promise.all([spared.close(), next.close()]);
  expect([onSpared.mock.calls, ports.taken]).toEqual([[], 0]);
});
