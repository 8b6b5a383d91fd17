import { expect, test } from 'vitest';
import { Events } from '#events';
import { Accounts, Ledger } from '#ledger';
import { PlanSubscriptions } from '#plans';
import { Database } from '#platform';
import { type TenantRef, Tenants } from '#tenancy';
import { type Caller, planOf, UK, useCalling } from '../../../../test/support/calling.js';
import { tally, useDomain } from '../../../../test/support/domain.js';
import { Admission, type CallRecord, Heartbeat, Trunks } from '../index.js';

const domain = useDomain();
const { get, clock } = domain;
const { caller, admit, answer, hangUp, settle, legOf, account, talk, gatewayId } = useCalling(domain);

const SECOND = 1400n;

async function hangingUp(balanceMicros: bigint): Promise<Caller> {
  const tenant = await caller(balanceMicros);
  await get(Tenants).update(tenant.tenantId, { onExhausted: 'hangup' });
  return tenant;
}

/** Resolves to the seconds that are then paid for on each call. */
async function beatAfter(seconds: number, ...records: CallRecord[]): Promise<number[]> {
  clock.advance(seconds * 1000);
  const verdicts = await get(Heartbeat).review(records.map(({ legs }) => legs[0].id));
  return records.map(({ legs }) => verdicts.find(({ id }) => id === legs[0].id)!.paidSeconds);
}

async function warnings(tenant: TenantRef): Promise<number> {
  return (await get(Events).list(tenant, { patterns: ['balance.low'] }, { limit: 50 })).data.length;
}

test('a hold is extended when half of it is left, as far as the credit and the credit limit go', async () => {
  const tenant = await caller(100n * SECOND);
  const call = await answer(await admit(tenant));

  expect(await beatAfter(30, call)).toEqual([60]);
  expect(await beatAfter(5, call)).toEqual([95]);
  expect((await account(tenant)).heldMicros).toBe(95n * SECOND);
  expect(await beatAfter(40, call)).toEqual([100]);
  await get(Accounts).setTerms(tenant, { creditLimitMicros: 10n * SECOND + 1n });
  expect(await beatAfter(5, call)).toEqual([110]);
  expect((await account(tenant)).availableMicros).toBe(1n);
});

test('with finish a call outlasts its credit, and the balance goes negative', async () => {
  const tenant = await caller(10n * SECOND);

  expect(await talk(tenant, 25_000)).toMatchObject({ billedSeconds: 25 });
  expect(await account(tenant)).toMatchObject({ balanceMicros: -15n * SECOND, heldMicros: 0n });
});

test('with hangup nothing past the last second paid for is billed, however late the end is reported', async () => {
  const tenant = await hangingUp(10n * SECOND + 1n);

  expect(await talk(tenant, 25_000)).toMatchObject({ billedSeconds: 10 });
  expect((await account(tenant)).balanceMicros).toBe(1n);
});

test('gateways that extend at the same moment cannot hold the same credit twice', async () => {
  const tenant = await hangingUp(650n * SECOND);
  const calls = await Promise.all(Array.from({ length: 10 }, async () => answer(await admit(tenant))));
  clock.advance(45_000);

  const paid = await Promise.all(calls.map((call) => beatAfter(0, call)));

  expect(paid.flat().reduce((sum, seconds) => sum + seconds)).toBe(650);
  expect((await account(tenant)).availableMicros).toBe(0n);
});

test('an inbound leg is covered and extended like an outbound one', async () => {
  const tenant = await hangingUp(70n * 140n);
  const source = { trunkId: (await get(Trunks).inService())[0]!.id };
  const call = await answer(
    await get(Admission).inbound({ from: 'anonymous', to: tenant.number, gatewayId, source }),
  );

  expect(await beatAfter(40, call)).toEqual([70]);
});

test('included minutes admit calls on an empty balance, but only once, and only to their countries', async () => {
  const tenant = await hangingUp(0n);
  await get(PlanSubscriptions).subscribe(tenant, planOf({ included_minutes: 1 }));

  await expect(admit(tenant, { to: UK })).rejects.toMatchObject({ code: 'balance_insufficient' });
  const attempts = Array.from({ length: 10 }, () => admit(tenant));
  expect(await tally(attempts)).toEqual({ ok: 1, balance_insufficient: 9 });

  const first = await answer(await Promise.any(attempts));
  clock.advance(20_000);
  await hangUp(first);
  await settle();
  expect(await legOf(first)).toMatchObject({
    includedSeconds: 20,
    costMicros: 0n,
    carrierCostMicros: 20_000n,
  });
  expect(await talk(tenant, 100_000)).toMatchObject({
    billedSeconds: 40,
    includedSeconds: 40,
    costMicros: 0n,
  });
});

test('balance.low comes once, during the call that causes it, and again only after money has come in', async () => {
  const tenant = await caller(200n * SECOND);
  await get(Accounts).setTerms(tenant, { lowBalanceThresholdMicros: 100n * SECOND });
  await talk(tenant, 10_000);
  const call = await answer(await admit(tenant));
  expect(await warnings(tenant)).toBe(0);

  await beatAfter(35, call);
  expect(await warnings(tenant)).toBe(1);
  await beatAfter(60, call);
  await hangUp(call);
  await talk(tenant, 1000);
  expect(await warnings(tenant)).toBe(1);

  await get(Ledger).adjust(tenant, 20n * SECOND, 'More');
  await talk(tenant, 1000);
  expect(await warnings(tenant)).toBe(1);
  await talk(tenant, 20_000);
  expect(await warnings(tenant)).toBe(2);
});

test('with hangup, the daily cap also bounds a call that was admitted under it', async () => {
  const tenant = await hangingUp(1000n * SECOND);
  await get(Tenants).update(tenant.tenantId, { quota: { daily_spend_cap_cents: 14 } });
  const call = await answer(await admit(tenant));

  expect(await beatAfter(50, call)).toEqual([100]);
  expect(await beatAfter(45, call)).toEqual([100]);
});

test("an account that stays locked holds up no other tenant's calls", async () => {
  const [stuck, other] = [await caller(200n * SECOND), await caller(200n * SECOND)];
  const calls = [await answer(await admit(stuck)), await answer(await admit(other))];
  const [locked, release] = [Promise.withResolvers(), Promise.withResolvers()];
  const frozen = get(Database).transaction(async () => {
    locked.resolve(await get(Accounts).lock(stuck));
    await release.promise;
  });
  await locked.promise;

  expect(await beatAfter(40, ...calls)).toEqual([60, 100]);
  release.resolve(undefined);
  await frozen;
});
