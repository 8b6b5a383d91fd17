import { expect, test } from 'vitest';
import { Accounts, Ledger, LedgerAudit } from '#ledger';
import { PriceList } from '#plans';
import { Database, newId } from '#platform';
import { type TenantRef, Tenants } from '#tenancy';
import { tally, useDomain } from '../../../../test/support/domain.js';
import { Meters, MetersAudit } from '../index.js';

const domain = useDomain();
const { get } = domain;

/** 100 micros a second. */
async function tenantWith(
  balanceMicros: bigint,
  terms: object = { onExhausted: 'hangup' },
): Promise<TenantRef> {
  await get(PriceList).set('stream', 6000n);
  const tenant = await domain.tenant(balanceMicros);
  await get(Tenants).update(tenant.tenantId, terms);
  return tenant;
}

async function open(tenant: TenantRef) {
  const id = newId('stream');
  return { id, limitMs: await get(Database).transaction(() => get(Meters).open(tenant, id, 'stream')) };
}

const close = (tenant: TenantRef, id: string, usedMs: number) =>
  get(Database).transaction(() => get(Meters).close(tenant, { id, usedMs }));

async function limitAfter(id: string, usedMs: number) {
  await get(Meters).pulse([{ id, usedMs }]);
  return (await get(Meters).review([id])).get(id);
}

test('with hangup a hold grows as far as the credit goes, and no more than that is charged', async () => {
  const tenant = await tenantWith(10_050n);
  const { id, limitMs } = await open(tenant);

  expect([limitMs, await limitAfter(id, 30_000), await limitAfter(id, 35_000)]).toEqual([
    60_000, 60_000, 95_000,
  ]);
  expect(await limitAfter(id, 90_000)).toBe(100_000);
  expect(await get(MetersAudit).run()).toEqual([]);
  expect([await close(tenant, id, 100_040), await close(tenant, id, 5)]).toEqual([10_000n, 10_000n]);
  expect(await get(Accounts).get(tenant)).toMatchObject({ balanceMicros: 50n, heldMicros: 0n });
});

test('with finish it outlasts the credit, at the price that it started with', async () => {
  const tenant = await tenantWith(500n, { onExhausted: 'finish' });
  const { id, limitMs } = await open(tenant);
  await get(PriceList).set('stream', 60_000n);

  expect([limitMs, await limitAfter(id, 9000), await close(tenant, id, 9001)]).toEqual([
    Infinity,
    Infinity,
    1000n,
  ]);
  expect((await get(Accounts).get(tenant)).balanceMicros).toBe(-500n);
});

test('many at once cannot spend the same credit, nor pass the daily cap', async () => {
  const tenant = await tenantWith(13_000n);
  expect(await tally(Array.from({ length: 8 }, () => open(tenant)))).toEqual({
    ok: 3,
    balance_insufficient: 5,
  });
  expect((await get(Accounts).get(tenant)).availableMicros).toBe(0n);

  const capped = await tenantWith(1_000_000n, { onExhausted: 'hangup', quota: { daily_spend_cap_cents: 1 } });
  expect([(await open(capped)).limitMs, (await open(capped)).limitMs]).toEqual([60_000, 40_000]);
  await expect(open(capped)).rejects.toMatchObject({ code: 'daily_spend_cap_exceeded' });
});

test('the audit finds a charge and a hold that their meters do not explain', async () => {
  const tenant = await tenantWith(100_000n);
  const { id } = await open(tenant);
  expect([await get(MetersAudit).run(), await get(LedgerAudit).run()]).toEqual([[], []]);

  await get(Ledger).post([
    await get(PriceList).chargeFor(tenant, { service: 'stream', quantity: 1, referenceId: id }),
  ]);
  await get(Database).sql`UPDATE meters SET paid_seconds = 1 WHERE id = ${id}`;
  expect(await get(MetersAudit).run()).toMatchObject([
    { check: 'meter_charge', reference_id: id, actual_micros: -100 },
    { check: 'meter_hold', reference_id: id, expected_micros: 100, actual_micros: 6000 },
  ]);
});
