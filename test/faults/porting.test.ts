import pg from 'pg';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { outsideNumber } from '../support/porting.js';
import { startStack } from '../support/stack.js';
import { firstMonthMicros, operator, Tenant } from '../support/tenants.js';
import { until } from '../support/wait.js';

const stack = await startStack();
afterAll(() => stack.stop());

test('number-ordering is killed while it hands a number over: the port completes and is charged once', async () => {
  const [tenant, admin] = [await Tenant.create(stack), operator(stack)];
  const { id } = await tenant.post('/v1/numbers/porting-orders', { phone_numbers: [outsideNumber()] });
  const database = await new pg.Client(stack.local.database_url).connect();
  onTestFinished(() => database.end());
  // The handover ends by dropping the number's claim, after the number and its fee have been written.
  await database.query('BEGIN; SELECT FROM number_claims FOR SHARE');

  await admin.post(`/admin/v1/porting-orders/${id}/transitions`, {
    status: 'foc_confirmed',
    foc_date: new Date().toISOString(),
  });
  await until(
    async () =>
      (
        await database.query(
          'SELECT FROM pg_locks WHERE NOT granted AND pg_backend_pid() = ANY(pg_blocking_pids(pid))',
        )
      ).rowCount,
  );
  process.kill(stack.local.pids['number-ordering'], 'SIGKILL');
  expect(await tenant.all('/v1/numbers')).toEqual([]);
  await database.query('ROLLBACK');

  await until(async () => (await tenant.get(`/v1/numbers/porting-orders/${id}`)).status === 'ported', {
    timeoutMs: 60_000,
  });
  expect(await tenant.all('/v1/numbers')).toMatchObject([{ status: 'active' }]);
  expect(await tenant.all('/v1/billing/ledger')).toMatchObject([{ amount_micros: -firstMonthMicros(150) }]);
  expect(await admin.get('/admin/v1/ledger/audit')).toMatchObject({ ok: true });
});
