import { expect, test } from 'vitest';
import { Tenants } from '#tenancy';
import { useCalling } from '../../../../test/support/calling.js';
import { tally, useDomain } from '../../../../test/support/domain.js';
import { Trunks } from '../trunks/trunks.js';
import { Admission } from './admission.js';

const domain = useDomain();
const { get, clock } = domain;
const { caller, admit, account, talk, hangUp, settle, gatewayId } = useCalling(domain);

const SECOND = 1400n;
const MINUTE = 60n * SECOND;
const times = <T>(count: number, make: () => T) => Array.from({ length: count }, make);

test('admission holds the first minute, or as much as there is, down to the first increment', async () => {
  const tenant = await caller(MINUTE + SECOND);

  await admit(tenant);
  expect((await account(tenant)).heldMicros).toBe(MINUTE);
  await admit(tenant);
  expect((await account(tenant)).availableMicros).toBe(0n);
  await expect(admit(await caller(SECOND - 1n))).rejects.toMatchObject({ code: 'balance_insufficient' });
});

test('thirty simultaneous calls on credit for one admit one', async () => {
  const tenant = await caller(MINUTE);

  expect(await tally(times(30, () => admit(tenant)))).toEqual({ ok: 1, balance_insufficient: 29 });
});

test('holds and the day’s calls count towards the daily cap, with no race, until midnight UTC', async () => {
  clock.set('2027-03-10T23:50:00Z');
  const tenant = await caller(100n * MINUTE);
  await get(Tenants).update(tenant.tenantId, { quota: { daily_spend_cap_cents: 42 } });
  await talk(tenant, 120_000);

  const attempts = times(20, () => admit(tenant));
  expect(await tally(attempts)).toEqual({ ok: 3, daily_spend_cap_exceeded: 17 });

  clock.set('2027-03-11T00:00:00Z');
  expect(await tally(times(20, () => admit(tenant)))).toEqual({ ok: 2, daily_spend_cap_exceeded: 18 });
});

test('inbound calls take the same slots as outbound ones', async () => {
  const tenant = await caller(100n * MINUTE);
  await get(Tenants).update(tenant.tenantId, { quota: { concurrent_call_cap: 1 } });
  const [trunk] = await get(Trunks).inService();
  const ring = () =>
    get(Admission).inbound({
      from: 'anonymous',
      to: tenant.number,
      gatewayId,
      source: { trunkId: trunk!.id },
    });

  const inbound = await ring();
  expect(await tally([admit(tenant), ring()])).toEqual({ concurrent_call_cap_exceeded: 2 });
  await hangUp(inbound);
  await settle();

  expect(await tally([admit(tenant)])).toEqual({ ok: 1 });
});

test("the caller ID is the tenant's own, unless it may forward others", async () => {
  const [tenant, other] = [await caller(10n * MINUTE), await caller(0n)];

  await expect(admit(tenant, { from: other.number })).rejects.toMatchObject({
    code: 'caller_id_not_allowed',
  });
  await get(Tenants).update(tenant.tenantId, { quota: { allow_caller_id_forwarding: true } });
  expect((await admit(tenant, { from: other.number })).call.fromNumber).toBe(other.number);
});

test('a suspended tenant is refused, and so is a blocked country, in the sandbox too', async () => {
  const tenant = await caller(10n * MINUTE);
  const inBothModes = (options?: object) =>
    tally([admit(tenant, options), admit({ ...tenant, livemode: false }, options)]);

  await get(Tenants).update(tenant.tenantId, { quota: { countries_allowed: ['US'] } });
  expect(await inBothModes({ to: '+18765550100' })).toEqual({ destination_blocked: 2 });
  await get(Tenants).update(tenant.tenantId, { status: 'suspended' });
  expect(await inBothModes()).toEqual({ tenant_suspended: 2 });
  expect((await account(tenant)).heldMicros).toBe(0n);
});
