import { expect, test } from 'vitest';
import { CarrierAccounts, INVENTORY } from '#carriers';
import {
  CarrierTasks,
  Claims,
  Inventory,
  NumberOrders,
  NumberReleases,
  PhoneNumbers,
  Reservations,
} from '#numbers';
import { DAY_MS, MINUTE_MS, newId } from '#platform';
import type { TenantRef } from '#tenancy';
import { connectToDomain, VENDORS } from '../support/carriers/connect.js';
import { TelnyxServer } from '../support/carriers/telnyx.js';
import { TwilioServer } from '../support/carriers/twilio.js';
import { tally } from '../support/domain.js';
import { ACTIVATION, FIRST_MONTH, FUNDS, newDigits, useNumbers } from './world.js';

const world = useNumbers();
const { get, clock, search, orderFrom, step, money } = world;
const newTenant = () => world.tenant(FUNDS);
const order = (tenant: TenantRef, ...e164s: string[]) => get(NumberOrders).place(tenant, { e164s });
const reserve = (tenant: TenantRef, ...e164s: string[]) => get(Reservations).create(tenant, e164s);
const offered = async (tenant: TenantRef, areaCode: string, limit = 200) =>
  (await search(tenant, { nationalDestinationCode: areaCode, limit })).numbers.map(({ e164 }) => e164);

async function stock(areaCode: string, count: number) {
  await search(await newTenant());
  const e164s = Array.from({ length: count }, () => newDigits(areaCode));
  const rows = await get(Inventory).stock(e164s, {
    numberType: 'local',
    region: null,
    locality: null,
    capabilities: ['voice'],
  });
  return Object.assign(e164s, { ids: rows.map(({ id }) => id) });
}

async function vendors(areaCode: string) {
  const [telnyx, twilio] = [await new TelnyxServer().start(), await new TwilioServer().start()];
  const digits = [newDigits(areaCode), newDigits(areaCode), newDigits(areaCode)] as const;
  telnyx.stock(digits.slice(0, 2));
  twilio.stock(digits.slice(2));
  return {
    telnyx,
    twilio,
    digits,
    carriers: [await connectToDomain(world, telnyx), await connectToDomain(world, twilio)],
  };
}

test('a search joins all carriers at the list price, but a premium number costs its cost and the markup', async () => {
  const [own] = await stock('201', 1);
  const { telnyx, digits } = await vendors('201');
  telnyx.costs.set(digits[1], '30.00010');
  const tenant = await newTenant();

  const { numbers } = await search(tenant, { nationalDestinationCode: '201' });

  expect(numbers.map((one) => [one.e164, one.activationFeeCents, one.monthlyFeeCents])).toEqual([
    [own, 100, 155],
    [digits[0], 100, 155],
    [digits[1], 100, 4201],
    [digits[2], 100, 155],
  ]);
  await expect(order(tenant, digits[1])).rejects.toMatchObject({ code: 'balance_insufficient' });
});

test("one carrier's outage leaves the others' numbers, and is an error only when there are none", async () => {
  const { telnyx, digits } = await vendors('202');
  const tenant = await newTenant();
  telnyx.fail(/GET/, 'lose-request');
  expect(await search(tenant, { nationalDestinationCode: '202' })).toMatchObject({
    numbers: [{ e164: digits[2] }],
    partial: true,
  });
  telnyx.fail(/GET/, 500);
  await expect(offered(tenant, '999')).rejects.toMatchObject({ code: 'carrier_error' });
});

test("a vendor's number can be ordered for a day after a search has shown it, while the vendor is enabled", async () => {
  const { digits, carriers } = await vendors('203');
  const tenant = await newTenant();
  await expect(order(tenant, digits[0])).rejects.toThrow(`${digits[0]} is not on offer`);
  await offered(tenant, '203');
  await get(CarrierAccounts).update(carriers[1]!.id, { enabled: false });

  expect(await tally([order(tenant, digits[0]), order(tenant, digits[2])])).toEqual({
    ok: 1,
    number_unavailable: 1,
  });
  clock.advance(DAY_MS + 1);
  await expect(order(tenant, digits[1])).rejects.toThrow('is not on offer');
  await expect(get(CarrierAccounts).delete(carriers[0]!.id)).rejects.toMatchObject({
    code: 'resource_in_use',
  });
});

test('a reservation keeps numbers from other tenants until it expires or is cancelled', async () => {
  const e164s = await stock('205', 8);
  const [tenant, other] = [await newTenant(), await newTenant()];
  await reserve(tenant, ...e164s.slice(0, 5));
  const second = await reserve(tenant, e164s[5]!);

  expect(await offered(other, '205', 1)).toEqual([e164s[6]]);
  expect(await offered(tenant, '205')).toHaveLength(8);
  await expect(order(other, e164s[0]!, e164s[7]!)).rejects.toThrow(
    `Nothing was ordered: ${e164s[0]} is taken.`,
  );
  await expect(reserve(other, e164s[0]!)).rejects.toMatchObject({ code: 'number_unavailable' });
  await expect(get(Inventory).remove(e164s.ids[0]!)).rejects.toMatchObject({ code: 'resource_in_use' });
  expect(await money(other)).toEqual({ spent: 0n, held: 0n, entries: 0 });

  await order(tenant, e164s[0]!);
  await get(Reservations).cancel(tenant, second.id);
  expect(await offered(other, '205')).toEqual(e164s.slice(5));
  clock.advance(15 * MINUTE_MS);
  expect(await offered(other, '205')).toEqual(e164s.slice(1));
});

test('a tenant cannot have more than 100 numbers reserved, even by asking at once', async () => {
  const e164s = await stock('206', 120);
  const tenant = await newTenant();
  const attempts = [0, 40, 80].map((from) => reserve(tenant, ...e164s.slice(from, from + 40)));
  expect(await tally(attempts)).toEqual({ ok: 2, validation_failed: 1 });
});

test('a tenant can keep one number reserved for an hour a day, however it renews, and can still order it', async () => {
  const [e164 = '', spare = ''] = await stock('224', 2);
  const [tenant, other] = [await newTenant(), await newTenant()];
  for (const minutes of [5, 10, 15, 15]) {
    await reserve(tenant, e164);
    clock.advance(minutes * MINUTE_MS);
  }
  await reserve(tenant, e164);
  clock.advance(MINUTE_MS);

  await expect(reserve(tenant, e164, spare)).rejects.toThrow(`reserved: ${e164} would be reserved for you`);
  expect(await offered(other, '224')).toEqual([spare]);
  clock.advance(14 * MINUTE_MS);
  await expect(reserve(tenant, e164)).rejects.toMatchObject({ code: 'number_unavailable' });
  await reserve(other, e164);
  clock.advance(DAY_MS);
  await reserve(tenant, e164);
  expect(await order(tenant, e164)).toHaveLength(1);
});

test('a reservation says which numbers their vendor may still sell elsewhere', async () => {
  clock.set(new Date().toISOString());
  const { telnyx, digits } = await vendors('207');
  telnyx.unreservable.add(digits[1]);
  const tenant = await newTenant();
  await offered(tenant, '207');

  expect((await reserve(tenant, ...digits)).notGuaranteed).toEqual(digits.slice(1));
  telnyx.fail(/POST/, 500);
  expect((await reserve(tenant, digits[0])).notGuaranteed).toEqual([digits[0]]);
});

test('of tenants that order, reserve and port the same numbers at once, one succeeds', async () => {
  const e164s = await stock('208', 3);
  const tenants = await Promise.all(Array.from({ length: 9 }, newTenant));
  const ways = [
    order,
    reserve,
    (tenant: TenantRef, ...digits: string[]) => get(Claims).claimForPort(tenant, newId('port'), digits),
  ];
  const attempts = tenants.map((tenant, at) =>
    ways[at % 3]!(tenant, ...(at % 2 ? e164s : e164s.toReversed())),
  );
  expect(await tally(attempts)).toEqual({ ok: 1, number_unavailable: 8 });
});

test('digits in a port are kept from everyone, and adopted once, with their first month', async () => {
  const [e164 = ''] = await stock('209', 1);
  const [tenant, other, portingOrderId] = [await newTenant(), await newTenant(), newId('port')];
  await get(Claims).claimForPort(tenant, portingOrderId, [e164]);
  for (const one of [tenant, other])
    await expect(order(one, e164)).rejects.toThrow(`${e164} is in a porting order`);

  const adopt = () =>
    get(PhoneNumbers).adoptAll(tenant, { portingOrderId, carrierId: INVENTORY }, [{ e164 }]);
  const [[first], [second]] = await Promise.all([adopt(), adopt()]);

  expect([first!.status, first!.id]).toEqual(['active', second!.id]);
  expect(await money(tenant)).toEqual({ spent: FIRST_MONTH, held: 0n, entries: 1 });
  expect(await offered(other, '209')).toEqual([]);
});

test('a released number takes no calls and no further fee, and for 30 days only its last tenant can buy it', async () => {
  const [e164 = ''] = await stock('210', 1);
  const [tenant, other] = [await newTenant(), await newTenant()];
  const [number] = await order(tenant, e164);
  await expect(get(NumberReleases).release(tenant, number!.id)).rejects.toMatchObject({
    code: 'number_not_yet_active',
  });
  await step(number!);

  const released = await get(NumberReleases).release(tenant, number!.id);
  clock.advance(30 * DAY_MS - 1);

  expect(await get(NumberReleases).release(tenant, number!.id)).toEqual(released);
  expect(await get(PhoneNumbers).findCalled(e164)).toBeUndefined();
  expect(await get(PhoneNumbers).feesFor(tenant, '2027-04')).toEqual([]);
  expect((await money(tenant)).spent).toBe(ACTIVATION + FIRST_MONTH);
  expect([await offered(tenant, '210'), await offered(other, '210')]).toEqual([[e164], []]);
  await expect(order(other, e164)).rejects.toThrow(`${e164} is taken`);
  clock.advance(1);
  expect((await step((await order(other, e164))[0]!)).status).toBe('active');
});

test.each(VENDORS)(
  'a release reaches %s after its outage, and nobody can buy the number before',
  async (_, Server) => {
    const { vendor, tenant, number } = await orderFrom(new Server());
    await step(number);
    await get(NumberReleases).release(tenant, number.id);
    vendor.fail(/DELETE/, 503);
    expect((await step(number)).carrierProblem).toMatch(/^503/);
    await expect(order(tenant, number.e164)).rejects.toThrow('is still being returned');

    expect((await step(number)).carrierProblem).toBeNull();

    expect([vendor.held.size, await get(CarrierTasks).find(number.id)]).toEqual([0, undefined]);
  },
);

test('a sandbox reaches no vendor, pays nothing and takes nothing from anyone', async () => {
  const e164s = await stock('213', 2);
  const { telnyx, twilio, digits } = await vendors('213');
  const other = await newTenant();
  const sandbox = { ...(await world.tenant()), livemode: false };
  await offered(other, '213');
  const requestsBefore = telnyx.requests.length + twilio.requests.length;

  expect(await offered(sandbox, '213')).toEqual([...e164s]);
  await expect(order(sandbox, digits[0])).rejects.toThrow('is not on offer');
  await reserve(sandbox, e164s[1]!);
  const number = await step((await order(sandbox, e164s[0]!))[0]!);
  expect([number.status, await offered(sandbox, '213')]).toEqual(['active', [e164s[1]]]);
  await get(NumberReleases).release(sandbox, number.id);

  expect(telnyx.requests.length + twilio.requests.length).toBe(requestsBefore);
  expect(await money(sandbox)).toMatchObject({ held: 0n, entries: 0 });
  expect(await order(other, ...e164s)).toHaveLength(2);
});
