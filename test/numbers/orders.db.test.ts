import { describe, expect, test } from 'vitest';
import { Invoices, MonthlyRun } from '#invoices';
import { CarrierTasks, NumberOrders } from '#numbers';
import { DAY_MS, MINUTE_MS } from '#platform';
import { VENDORS } from '../support/carriers/connect.js';
import { TelnyxServer } from '../support/carriers/telnyx.js';
import { ACTIVATION, FIRST_MONTH, ORDER_REQUEST, useNumbers } from './world.js';

const { get, clock, orderFrom, step, money, orderEvents } = useNumbers();
const PAID_ONCE = { spent: ACTIVATION + FIRST_MONTH, held: 0n, entries: 2 };
const REFUNDED = { spent: 0n, held: 0n, entries: 2 };
/** Six times the carriers' time-out. */
const SETTLING_MS = 12_000;

describe.each(VENDORS)('%s', (_, Server) => {
  test('is not asked until the order is committed and paid for, and then once however many try', async () => {
    const { vendor, tenant, number } = await orderFrom(new Server());
    expect(vendor.received(ORDER_REQUEST)).toEqual([]);
    expect(await money(tenant)).toEqual({ spent: ACTIVATION, held: FIRST_MONTH, entries: 1 });

    await Promise.all(Array.from({ length: 5 }, () => step(number)));

    expect(await step(number)).toMatchObject({ status: 'active', carrierNumberId: expect.any(String) });
    expect(vendor.received(ORDER_REQUEST)).toHaveLength(1);
    expect(await money(tenant)).toEqual(PAID_ONCE);
    expect(await orderEvents(tenant)).toEqual(['number_order.completed completed']);
  });

  test('times out after accepting: the order is found again, and not sent again', async () => {
    const { vendor, tenant, number } = await orderFrom(new Server());
    vendor.fail(ORDER_REQUEST, 'lose-reply');
    expect(await step(number)).toMatchObject({ status: 'pending', carrierProblem: expect.any(String) });

    clock.advance(SETTLING_MS);
    vendor.fail(/GET/, 503);
    expect((await step(number)).status).toBe('pending');

    expect(await step(number)).toMatchObject({ status: 'active', carrierProblem: null });
    expect(vendor.received(ORDER_REQUEST)).toHaveLength(1);
    expect(await money(tenant)).toEqual(PAID_ONCE);
  });

  test('loses the order: it is sent again, but only once it has had time to show', async () => {
    const { vendor, tenant, number } = await orderFrom(new Server());
    vendor.fail(ORDER_REQUEST, 500);
    await step(number);

    clock.advance(SETTLING_MS - 1);
    await step(number);
    expect(vendor.received(ORDER_REQUEST)).toHaveLength(1);
    clock.advance(1);

    expect((await step(number)).status).toBe('active');
    expect(await money(tenant)).toEqual(PAID_ONCE);
  });

  test('loses every order: after three the number fails and is refunded', async () => {
    const { vendor, tenant, number } = await orderFrom(new Server());
    vendor.fail(ORDER_REQUEST, 500, Infinity);
    for (let round = 0; round < 6; round++) {
      await step(number);
      clock.advance(SETTLING_MS);
    }

    expect(await step(number)).toMatchObject({ status: 'failed', failureReason: 'carrier_timeout' });
    expect(vendor.received(ORDER_REQUEST)).toHaveLength(3);
    expect(await money(tenant)).toEqual(REFUNDED);
    expect(await orderEvents(tenant)).toEqual(['number_order.failed failed']);
    expect(await get(CarrierTasks).find(number.id)).toBeUndefined();
  });

  test('turns orders away for a while: they are sent until it takes them, for half an hour', async () => {
    const { vendor, tenant, numbers } = await orderFrom(new Server(), 2);
    vendor.fail(ORDER_REQUEST, 429, 5);
    for (let round = 0; round < 5; round++) expect((await step(numbers[0]!)).status).toBe('pending');
    expect((await step(numbers[0]!)).status).toBe('active');

    vendor.fail(ORDER_REQUEST, 429);
    clock.advance(31 * MINUTE_MS);

    expect(await step(numbers[1]!)).toMatchObject({ status: 'failed', failureReason: 'carrier_timeout' });
    expect(await money(tenant)).toEqual({ ...PAID_ONCE, entries: 4 });
  });

  test('fails half of an order: that half is refunded once, and both events are sent', async () => {
    const { vendor, tenant, numbers } = await orderFrom(new Server(), 4);
    vendor.forSale.delete(numbers[1]!.e164);
    if (vendor instanceof TelnyxServer) vendor.outcomes.set(numbers[2]!.e164, 'failure');
    else vendor.forSale.delete(numbers[2]!.e164);

    await Promise.all([...numbers, ...numbers].map(step));

    const order = await get(NumberOrders).get(tenant, numbers[0]!.orderId);
    expect(order.numbers.map((one) => one.failureReason ?? one.status)).toEqual([
      'active',
      'carrier_refused',
      'carrier_refused',
      'active',
    ]);
    expect(await money(tenant)).toEqual({ spent: 2n * PAID_ONCE.spent, held: 0n, entries: 8 });
    expect(await orderEvents(tenant)).toEqual([
      'number_order.completed partially_completed',
      'number_order.failed partially_completed',
    ]);
  });
});

test('an order that is pending for 14 days is refunded, and the number is given back if it comes after all', async () => {
  const { vendor, tenant, number } = await orderFrom(new TelnyxServer());
  vendor.outcomes.set(number.e164, 'pending');
  await step(number);
  clock.advance(13 * DAY_MS);
  expect((await step(number)).status).toBe('pending');
  clock.advance(2 * DAY_MS);
  expect(await step(number)).toMatchObject({ status: 'failed', failureReason: 'carrier_timeout' });
  await step(number);

  vendor.finishOrder(number.e164, 'success');
  vendor.fail(/DELETE/, 'lose-reply');
  await step(number);

  expect((await step(number)).status).toBe('failed');
  expect([vendor.held.size, await get(CarrierTasks).find(number.id)]).toEqual([0, undefined]);
  expect(await money(tenant)).toEqual(REFUNDED);
});

test('a refund in the month after the order is a credit on the next invoice', async () => {
  clock.set('2027-03-31T12:00:00Z');
  const { vendor, tenant, number } = await orderFrom(new TelnyxServer());
  vendor.outcomes.set(number.e164, 'pending');
  await step(number);
  clock.set('2027-04-01T12:00:00Z');
  await get(MonthlyRun).catchUp();

  vendor.finishOrder(number.e164, 'failure');
  await step(number);
  clock.set('2027-05-01T12:00:00Z');
  await get(MonthlyRun).catchUp();

  const { data } = await get(Invoices).list(tenant, undefined, { limit: 10 });
  expect(data.map(({ invoice }) => [invoice.month, invoice.totalMicros, invoice.status])).toEqual([
    ['2027-05', -ACTIVATION, 'paid'],
    ['2027-04', ACTIVATION, 'paid'],
  ]);
});
