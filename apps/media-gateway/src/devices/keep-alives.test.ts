import { setImmediate } from 'node:timers/promises';
import { expect, it, vi } from 'vitest';
import type { HeldFlow } from '#devices';
import { KeepAlives } from './keep-alives.js';

const flow = (port: number, changes: Partial<HeldFlow> = {}): HeldFlow => ({
  transport: 'udp',
  address: '127.0.0.1',
  port,
  reachable: true,
  ...changes,
});

function setUp(ticksInRound: number, flows: HeldFlow[]) {
  const around = {
    flows: vi.fn().mockResolvedValue(flows),
    ping: vi.fn().mockResolvedValue(true),
    onGone: vi.fn().mockResolvedValue(undefined),
    onBack: vi.fn().mockResolvedValue(undefined),
    onError: vi.fn(),
  };
  const keepAlives = new KeepAlives(ticksInRound, around);
  const tick = async (times = 1) => {
    for (let i = 0; i < times; i++) await keepAlives.tick().then(() => setImmediate());
  };
  return { ...around, keepAlives, tick };
}

it('pings each flow once a round, spread evenly, even when the database is away', async () => {
  const ports = Array.from({ length: 100 }, (_, i) => i);
  const { tick, ping, flows, onError, onBack } = setUp(
    25,
    ports.map((port) => flow(port)),
  );

  await tick();
  expect(ping).toHaveBeenCalledTimes(4);
  flows.mockRejectedValue(new Error('No database'));
  await tick(49);

  expect(ping.mock.calls.map(([{ port }]) => port)).toEqual([...ports, ...ports]);
  expect([onError.mock.calls.length, onBack.mock.calls.length]).toEqual([1, 0]);
});

it('gives up on a UDP phone after two misses in a row, and notices its return', async () => {
  const { tick, ping, flows, onGone, onBack, keepAlives } = setUp(1, [flow(1)]);
  ping.mockResolvedValue(false);

  await tick();
  keepAlives.heard(flow(1));
  await tick();
  expect(onGone).not.toHaveBeenCalled();
  await tick();
  flows.mockResolvedValue([flow(1, { reachable: false })]);
  await tick(3);
  expect(onGone).toHaveBeenCalledOnce();

  ping.mockResolvedValue(true);
  await tick();
  expect(onBack).toHaveBeenCalledOnce();
});

it('gives up on a closed connection at once', async () => {
  const { tick, ping, onGone } = setUp(1, [flow(1, { transport: 'tcp' })]);
  ping.mockResolvedValue(false);
  await tick();
  expect(onGone).toHaveBeenCalledOnce();
});

it('sends no ping while the last is unanswered', async () => {
  const { tick, ping } = setUp(1, [flow(1)]);
  ping.mockReturnValue(new Promise(() => undefined));
  await tick(3);
  expect(ping).toHaveBeenCalledOnce();
});
