import { expect, test } from 'vitest';
import { sharedStack } from '../support/stack.js';
import { ECHO, operator, Tenant } from '../support/tenants.js';
import { until } from '../support/wait.js';

const stack = sharedStack();
/** What a second of the echo number costs, rounded up. */
const SECOND = 327;
const MINUTE = 19_600;

test('thirty simultaneous calls on credit for one admit one', async () => {
  const tenant = await Tenant.ready(stack, MINUTE);

  const answers = await Promise.all(
    Array.from({ length: 30 }, () => tenant.send('POST', '/v1/calls', { from: tenant.number, to: ECHO })),
  );

  expect(answers.map(({ status }) => status).sort()).toEqual([202, ...Array(29).fill(402)]);
  await tenant.endAllCalls();
});

test(
  'with hangup, ten live calls draining one balance all end, and it never goes below zero',
  { timeout: 180_000 },
  async () => {
    // Each is admitted on its first minute. The half minute over is theirs to compete for.
    const credit = 10 * MINUTE + 30 * SECOND;
    const tenant = await Tenant.ready(stack, credit);
    await tenant.configure({ on_exhausted: 'hangup' });

    const placed = await Promise.all(Array.from({ length: 10 }, () => tenant.dial(ECHO)));
    await Promise.all(placed.map(({ id }) => tenant.answered(id)));
    let lowest = Infinity;
    const balance = await until(
      async () => {
        const now = await tenant.balance();
        lowest = Math.min(lowest, now.available_micros, now.amount_micros);
        return now.held_micros === 0 && now;
      },
      { timeoutMs: 150_000, intervalMs: 200 },
    );

    const calls = await tenant.all('/v1/calls');
    expect(calls).toMatchObject(
      Array(10).fill({ status: 'completed', end_reason: 'balance_exhausted', end_initiator: 'system' }),
    );
    expect(calls.reduce<number>((sum, call) => sum + Number(call.billed_seconds), 0)).toBe(630);
    expect(calls.reduce<number>((sum, call) => sum + Number(call.cost_micros), 0)).toBe(
      credit - balance.amount_micros,
    );
    expect(lowest).toBeGreaterThanOrEqual(0);
    expect(balance.amount_micros).toBeLessThan(SECOND);
    expect(await operator(stack).get('/admin/v1/ledger/audit')).toMatchObject({ ok: true });
  },
);

test('credit that arrives during a call keeps it up', async () => {
  const tenant = await Tenant.ready(stack, 4 * SECOND);
  await tenant.configure({ on_exhausted: 'hangup' });
  const { id } = await tenant.dial(ECHO);

  await tenant.credit(2 * SECOND);

  expect(await tenant.rated(id)).toMatchObject({ end_reason: 'balance_exhausted', billed_seconds: 6 });
  expect((await tenant.all('/v1/events?type=balance.low'))[0].data).toMatchObject({
    low_balance_threshold_cents: 500,
  });
});

test('with finish, a call goes on past its credit and no new one starts', async () => {
  const tenant = await Tenant.ready(stack, SECOND);

  const call = await tenant.rated((await tenant.dial(ECHO, { time_limit_secs: 3 })).id);

  expect(call).toMatchObject({ end_reason: 'time_limit', cost_micros: 980 });
  expect((await tenant.balance()).amount_micros).toBe(SECOND - 980);
  expect(await tenant.refusal('POST', '/v1/calls', { from: tenant.number, to: ECHO })).toBe(
    '402 balance_insufficient',
  );
});
