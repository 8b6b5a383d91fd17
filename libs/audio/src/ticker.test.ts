import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { Ticker } from './ticker.js';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

/** `work` returns how long a tick blocks the thread. */
function run(work: (tick: number) => number, untilMs: number) {
  const latenesses: number[] = [];
  let blockedMs = 0;
  const nowMs = () => performance.now() + blockedMs;
  const endMs = nowMs() + untilMs;
  const ticker = new Ticker((latenessMs) => (blockedMs += work(latenesses.push(latenessMs))), nowMs);
  ticker.start();
  while (nowMs() < endMs) vi.advanceTimersToNextTimer();
  ticker.stop();
  return latenesses;
}

it('does not drift when every tick takes time', () => {
  expect(run(() => 3.3, 60_000)).toHaveLength(3000);
});

it('makes up the ticks of a short stall, and reports how late they were', () => {
  const latenesses = run((tick) => (tick === 5 ? 90 : 0), 1000);
  expect(latenesses).toHaveLength(50);
  expect(Math.max(...latenesses)).toBe(90);
  expect(latenesses.at(-1)).toBe(0);
});

it('gives up the ticks of a long stall', () => {
  expect(run((tick) => (tick === 5 ? 5000 : 0), 6000)).toHaveLength(50);
});

it('can be stopped from a tick, and runs once however often it is started', () => {
  const onTick = vi.fn(() => ticker.stop());
  const ticker: Ticker = new Ticker(onTick);
  ticker.start();
  ticker.start();
  vi.advanceTimersByTime(1000);
  expect(onTick).toHaveBeenCalledOnce();
});
