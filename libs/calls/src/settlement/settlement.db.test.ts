import { expect, test } from 'vitest';
import { Events } from '#events';
import { LedgerAudit } from '#ledger';
import { Database, newId } from '#platform';
import { Tenants } from '#tenancy';
import { useCalling } from '../../../../test/support/calling.js';
import { useDomain } from '../../../../test/support/domain.js';
import { CallsAudit, Heartbeat, Legs, Reaper, Settlement } from '../index.js';

const domain = useDomain();
const { get, clock } = domain;
const { caller, admit, answer, hangUp, settle, legOf, account, talk } = useCalling(domain);

const DOLLAR = 1_000_000n;

test('ringing is free, and the markup is the one at admission', async () => {
  const tenant = await caller(DOLLAR);
  const record = await admit(tenant);
  await get(Tenants).update(tenant.tenantId, { markupPercentBps: 0 });

  clock.advance(20_000);
  await answer(record);
  clock.advance(38_760);
  await hangUp(record);
  await settle();

  expect(await legOf(record)).toMatchObject({
    billedSeconds: 39,
    costMicros: 54_600n,
    carrierCostMicros: 39_000n,
  });
  expect(await account(tenant)).toMatchObject({ balanceMicros: DOLLAR - 54_600n, heldMicros: 0n });
  expect(await talk(tenant, 1000)).toMatchObject({ costMicros: 1000n });
});

test('a leg is claimed once and ended once, and a late timer bills nothing past the limit', async () => {
  const record = await admit(await caller(DOLLAR), { timeLimitSecs: 10 });
  const claims = await Promise.all([1, 2, 3].map(() => get(Legs).claim(record.legs[0].id, newId('gw'))));
  await answer(record);
  clock.advance(10_900);

  const ends = await Promise.all([1, 2, 3].map(() => hangUp(record)));
  await settle();

  expect([claims.filter(Boolean).length, ends.filter(Boolean).length]).toEqual([1, 1]);
  expect(await legOf(record)).toMatchObject({ billedSeconds: 10 });
});

test('settlers that race charge each call once, and report it once', async () => {
  const tenants = [await caller(10n * DOLLAR), await caller(10n * DOLLAR)];
  const records = await Promise.all(
    Array.from({ length: 60 }, async (_, i) => answer(await admit(tenants[i % 2]!))),
  );
  clock.advance(1000);
  await Promise.all(records.map(hangUp));

  await Promise.all(
    [1, 2, 3, 4].map(async () => {
      while ((await get(Settlement).settle(7)) > 0);
    }),
  );

  for (const tenant of tenants) {
    expect(await account(tenant)).toMatchObject({
      balanceMicros: 10n * DOLLAR - 30n * 1400n,
      heldMicros: 0n,
    });
    expect((await get(Events).list(tenant, { patterns: ['call.rated'] }, { limit: 100 })).data).toHaveLength(
      30,
    );
  }
});

test('the reaper ends a silent leg at its last sign of life, and one that no gateway took, but not a living one', async () => {
  const tenant = await caller(DOLLAR);
  const [lost, alive, unclaimed] = [
    await answer(await admit(tenant)),
    await answer(await admit(tenant)),
    await admit(tenant),
  ];
  clock.advance(7000);
  await get(Heartbeat).pulse([lost.legs[0].id]);
  clock.advance(60_000);

  // It has only just begun to watch, so it cannot tell a dead gateway from a database that was away.
  await get(Reaper).reap();
  expect((await legOf(alive)).endedAt).toBeNull();
  clock.advance(10_000);
  await get(Heartbeat).pulse([alive.legs[0].id]);
  await get(Reaper).reap();
  await settle();

  expect(await legOf(lost)).toMatchObject({
    status: 'completed',
    endReason: 'gateway_lost',
    billedSeconds: 7,
  });
  expect(await legOf(unclaimed)).toMatchObject({ status: 'failed', endReason: 'no_gateway', costMicros: 0n });
  expect((await legOf(alive)).endedAt).toBeNull();
});

test('the audit finds a cost that does not follow from the leg, and a hold that was never closed', async () => {
  const tenant = await caller(DOLLAR);
  const leg = await talk(tenant, 2000);
  const { legs } = await admit(tenant);
  expect([...(await get(CallsAudit).run()), ...(await get(LedgerAudit).run())]).toEqual([]);

  await get(Database).sql`UPDATE legs SET cost_micros = 1 WHERE id = ${leg.id}`;
  await get(Database).sql`UPDATE legs SET cost_micros = 0, rated_at = now() WHERE id = ${legs[0].id}`;

  expect(await get(CallsAudit).run()).toMatchObject([
    { check: 'leg_charge', reference_id: leg.id, expected_micros: -1, actual_micros: -2800 },
    { check: 'leg_cost', reference_id: leg.id, expected_micros: 2800, actual_micros: 1 },
    { check: 'leg_hold', reference_id: legs[0].id },
  ]);
});
