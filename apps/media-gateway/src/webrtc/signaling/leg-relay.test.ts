import { expect, onTestFinished, test, vi } from 'vitest';
import { LegRelay } from './leg-relay.js';

test("a join waits for a gateway to claim the leg, and a visitor learns of its end but not the tenant's balance", async () => {
  vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] });
  onTestFinished(() => void vi.useRealTimers());
  const leg = { id: 'leg_1', endReason: null as string | null };
  const send = vi.fn().mockResolvedValueOnce(false).mockResolvedValueOnce(false).mockResolvedValueOnce(true);
  const [page, unlisten] = [{ id: 'sock_1', send: vi.fn() }, vi.fn()];
  const relay = new LegRelay(
    page as any,
    { kind: 'leg', legId: leg.id, callId: 'call_1', discreet: true },
    { leg: () => ({ send }), socket: () => ({ listen: () => unlisten }) } as any,
    { getAny: () => ({ legs: [leg] }) } as any,
  );

  await relay.handle({ type: 'join', token: '', session: 'secret', resume: false });
  expect(send.mock.calls.map(([{ request }]) => request.type)).toEqual(['join', 'join', 'join']);

  await vi.advanceTimersByTimeAsync(5000);
  expect(page.send).not.toHaveBeenCalled();
  leg.endReason = 'balance_exhausted';
  await vi.advanceTimersByTimeAsync(5000);
  expect(page.send.mock.calls).toEqual([[{ type: 'ended', reason: 'not_admitted' }]]);
  relay.stop();
  expect([unlisten.mock.calls.length, vi.getTimerCount()]).toEqual([1, 0]);
});
