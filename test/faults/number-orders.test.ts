import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { connectToStack } from '../support/carriers/connect.js';
import { TelnyxServer } from '../support/carriers/telnyx.js';
import { TwilioServer } from '../support/carriers/twilio.js';
import { Client } from '../support/client.js';
import { startStack } from '../support/stack.js';
import { firstMonthMicros, operator, Tenant } from '../support/tenants.js';
import { until } from '../support/wait.js';

const dataDir = await mkdtemp(join(tmpdir(), 'tollwire-stack-'));
let stack = await startStack({ dataDir });
afterAll(async () => {
  await stack.stop();
  await rm(dataDir, { recursive: true, force: true });
});

const ORDER_REQUEST = /POST .*(number_orders|IncomingPhoneNumbers)/;
const digits = (areaCode: string) => [0, 1, 2, 3].map((last) => `+1${areaCode}555010${last}`);

test('number-ordering is killed while two carriers sit on an order: each number is paid for once, or refunded', async () => {
  const [telnyx, twilio] = [await new TelnyxServer().start(), await new TwilioServer().start()];
  const [atTelnyx, atTwilio] = [digits('303'), digits('720')];
  telnyx.stock(atTelnyx);
  twilio.stock(atTwilio);
  const carrier = await connectToStack(stack, telnyx, { timeout_secs: 4 });
  await connectToStack(stack, twilio, { timeout_secs: 4 });
  const tenant = await Tenant.create(stack);
  await tenant.credit(50_000_000);
  await until(async () => (await tenant.get('/v1/numbers/available?locality=Denver')).meta.count === 8);

  // Of each carrier's four orders, one is lost and three are dealt with but never answered.
  for (const vendor of [telnyx, twilio]) {
    vendor.fail(ORDER_REQUEST, 'lose-request');
    vendor.fail(ORDER_REQUEST, 'lose-reply', 3);
  }
  telnyx.outcomes.set(atTelnyx[2]!, 'failure').set(atTelnyx[3]!, 'failure');
  for (const e164 of atTwilio.slice(2)) twilio.forSale.delete(e164);
  const [{ order_id: orderId }] = await tenant.post('/v1/numbers/order', {
    phone_numbers: [...atTelnyx, ...atTwilio],
  });
  await until(() => telnyx.received(ORDER_REQUEST).length + twilio.received(ORDER_REQUEST).length === 8, {
    intervalMs: 5,
  });

  process.kill(stack.local.pids['number-ordering'], 'SIGKILL');

  for (const order of [...telnyx.orders, ...telnyx.orders]) {
    await until(
      async () => (await telnyx.callBack(carrier.callback_url, 'number_order.complete', order)) === 200,
      { timeoutMs: 60_000 },
    );
  }
  const order = await until(
    async () => {
      const now = await tenant.get(`/v1/number-orders/${orderId}`);
      return now.status !== 'pending' && now;
    },
    { timeoutMs: 120_000, intervalMs: 250 },
  );

  const half = ['active', 'active', 'failed', 'failed'];
  expect(order.phone_numbers.map((number: any) => number.status)).toEqual([...half, ...half]);
  expect([...telnyx.held.keys(), ...twilio.held.keys()].sort()).toEqual([
    ...atTelnyx.slice(0, 2),
    ...atTwilio.slice(0, 2),
  ]);
  expect([telnyx.orders.length, telnyx.received(ORDER_REQUEST).length]).toEqual([4, 5]);
  expect(await tenant.balance()).toMatchObject({
    amount_micros: 50_000_000 - 4 * (1_000_000 + firstMonthMicros(150)),
    held_micros: 0,
  });
  const events = await tenant.all('/v1/events?type=number_order.*');
  expect(events.map(({ type }) => type).sort()).toEqual(['number_order.completed', 'number_order.failed']);
  expect(await operator(stack).get('/admin/v1/ledger/audit')).toEqual({ ok: true, discrepancies: [] });
}, 200_000);

test('local mode starts again after the demo tenant has released its number', async () => {
  const demo = () => new Client(stack.local.api_url, stack.local.api_key);
  const [{ id }] = await demo().all('/v1/numbers');
  await demo().ok('DELETE', `/v1/numbers/${id}`);

  await stack.stop();
  stack = await startStack({ dataDir });

  expect(await demo().all('/v1/numbers')).toMatchObject([{ id, status: 'released' }]);
}, 200_000);
