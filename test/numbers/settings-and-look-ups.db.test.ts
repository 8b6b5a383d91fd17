import { expect, test } from 'vitest';
import {
  CallerNames,
  CarrierTasks,
  NumberConfiguration,
  NumberLookUps,
  NumberReleases,
  type PhoneNumber,
  PhoneNumbers,
} from '#numbers';
import { DAY_MS } from '#platform';
import { Tenants } from '#tenancy';
import { connectToDomain } from '../support/carriers/connect.js';
import { TelnyxServer } from '../support/carriers/telnyx.js';
import { TwilioServer } from '../support/carriers/twilio.js';
import { tally } from '../support/domain.js';
import { FUNDS, useNumbers } from './world.js';

const world = useNumbers();
const { get, clock, orderFrom, step, money } = world;
const change = (number: PhoneNumber, changes: object) =>
  get(NumberConfiguration).change(number, number.id, changes);
const KNOWN = '+13035550142';
const UNKNOWN = '+13035550199';

async function directory<Server extends TelnyxServer | TwilioServer>(vendor: Server) {
  vendor.directory.set(KNOWN, { carrier: 'Peak Wireless', name: 'YOURCO' });
  await connectToDomain(world, await vendor.start());
  return vendor;
}

test('Telnyx is told of the name and of messaging, and of their end', async () => {
  const { vendor, number } = await orderFrom(new TelnyxServer());
  await expect(change(number, { customerReference: 'a' })).rejects.toMatchObject({
    code: 'number_not_yet_active',
  });
  await step(number);

  expect(await change(number, { cnamDisplayName: 'Yourco Sales', messagingEnabled: true })).toMatchObject({
    cnamListed: true,
  });
  expect(vendor.held.get(number.e164)).toMatchObject({ cnam: 'Yourco Sales', messaging: true });
  expect(await change(number, { cnamDisplayName: null, messagingEnabled: false })).toMatchObject({
    cnamListed: false,
  });
  expect(vendor.held.get(number.e164)).toMatchObject({ cnam: null, messaging: false });
  expect(await get(CarrierTasks).find(number.id)).toBeUndefined();
});

test('a change that the carrier takes in part is not stored, and the carrier is set back', async () => {
  const { vendor, tenant, number } = await orderFrom(new TelnyxServer());
  await step(number);
  vendor.fail(/PATCH .*voice/, 'lose-reply');

  await expect(
    change(number, { cnamDisplayName: 'Yourco', messagingEnabled: true, customerReference: 'a' }),
  ).rejects.toMatchObject({ code: 'carrier_error' });

  expect(await get(PhoneNumbers).get(tenant, number.id)).toMatchObject({
    cnamDisplayName: null,
    messagingEnabled: false,
    customerReference: null,
  });
  expect(vendor.held.get(number.e164)).toMatchObject({ cnam: 'Yourco', messaging: true });
  await step(number);
  expect(vendor.held.get(number.e164)).toMatchObject({ cnam: null, messaging: false });
});

test('what a carrier cannot do is refused or shown, and a released number cannot be changed', async () => {
  const { tenant, number } = await orderFrom(new TwilioServer(), 1, { messagingServiceSid: null });
  await step(number);

  await expect(change(number, { messagingEnabled: true })).rejects.toMatchObject({
    code: 'carrier_unsupported',
  });
  expect(await change(number, { cnamDisplayName: 'Yourco' })).toMatchObject({
    cnamDisplayName: 'Yourco',
    cnamListed: false,
  });
  await get(NumberReleases).release(tenant, number.id);
  await expect(change(number, { cnamDisplayName: null })).rejects.toMatchObject({
    code: 'number_unavailable',
  });
});

test('a look-up is charged only when it has an answer, and goes to the next carrier only when one fails', async () => {
  const [telnyx, twilio] = [await directory(new TelnyxServer()), await directory(new TwilioServer())];
  const tenant = await world.tenant(FUNDS);
  const ask = async (e164: string, type: 'carrier' | 'caller-name') =>
    (await get(NumberLookUps).lookUp(tenant, { e164, type })).answer;

  expect(await ask(KNOWN, 'carrier')).toMatchObject({
    carrier: { name: 'Peak Wireless', type: 'mobile' },
    cost_micros: 5000,
  });
  expect(await ask(UNKNOWN, 'caller-name')).toMatchObject({ caller_name: null, cost_micros: 0 });
  expect(twilio.requests).toEqual([]);
  telnyx.fail(/GET/, 500, Infinity);
  expect(await ask(KNOWN, 'caller-name')).toMatchObject({ caller_name: 'YOURCO', cost_micros: 10_000 });
  twilio.fail(/GET/, 500);
  await expect(ask(KNOWN, 'carrier')).rejects.toMatchObject({ code: 'carrier_error' });

  expect(await money(tenant)).toEqual({ spent: 15_000n, held: 0n, entries: 2 });
});

test('look-ups at once cannot overdraw, and with no credit no carrier is asked', async () => {
  const telnyx = await directory(new TelnyxServer());
  const tenant = await world.tenant(12_000n);
  const ask = () => get(NumberLookUps).lookUp(tenant, { e164: KNOWN, type: 'carrier' });

  expect(await tally(Array.from({ length: 5 }, ask))).toEqual({ ok: 2, balance_insufficient: 3 });
  const asked = telnyx.requests.length;
  await expect(ask()).rejects.toMatchObject({ code: 'balance_insufficient' });
  expect(telnyx.requests).toHaveLength(asked);
});

test('look-ups stop at the daily cap', async () => {
  await directory(new TelnyxServer());
  const tenant = await world.tenant(FUNDS);
  await get(Tenants).update(tenant.tenantId, { quota: { daily_spend_cap_cents: 1 } });
  const ask = () => get(NumberLookUps).lookUp(tenant, { e164: KNOWN, type: 'carrier' });

  expect(await tally([ask(), ask(), ask()])).toEqual({ ok: 2, daily_spend_cap_exceeded: 1 });
  expect(await get(CallerNames).lookUp(tenant, KNOWN, 'leg_0')).toBeNull();
});

test('one key is one look-up and one charge, for a day', async () => {
  await directory(new TelnyxServer());
  const tenant = await world.tenant(FUNDS);
  const ask = (e164 = KNOWN) =>
    get(NumberLookUps).lookUp(tenant, { e164, type: 'carrier', idempotencyKey: 'k' });

  const replies = await Promise.all([ask(), ask(), ask()]);

  expect(new Set(replies.map(({ answer }) => answer.id)).size).toBe(1);
  await expect(ask(UNKNOWN)).rejects.toMatchObject({ code: 'idempotency_key_reused' });
  expect((await money(tenant)).spent).toBe(5000n);
  clock.advance(DAY_MS);
  expect((await ask()).isReplay).toBe(false);
});

test("a caller's name is charged once for its reference, and is null when it cannot be had or paid for", async () => {
  const telnyx = await directory(new TelnyxServer());
  const tenant = await world.tenant(FUNDS);
  const names = get(CallerNames);

  expect([await names.lookUp(tenant, KNOWN, 'leg_1'), await names.lookUp(tenant, KNOWN, 'leg_1')]).toEqual([
    'YOURCO',
    'YOURCO',
  ]);
  expect(await names.lookUp(tenant, UNKNOWN, 'leg_2')).toBeNull();
  telnyx.fail(/GET/, 'lose-request');
  expect(await names.lookUp(tenant, KNOWN, 'leg_3')).toBeNull();
  expect(await names.lookUp(await world.tenant(), KNOWN, 'leg_4')).toBeNull();
  expect(await names.lookUp({ ...tenant, livemode: false }, KNOWN, 'leg_5')).toBeNull();

  expect(telnyx.requests).toHaveLength(4);
  expect(await money(tenant)).toEqual({ spent: 10_000n, held: 0n, entries: 1 });
});
