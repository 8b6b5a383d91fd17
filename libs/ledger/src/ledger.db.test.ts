import { expect, test } from 'vitest';
import { Database, newId } from '#platform';
import type { TenantRef } from '#tenancy';
import { useDomain } from '../../../test/support/domain.js';
import { Accounts, Holds, Ledger, LedgerAudit, type Posting } from './index.js';

const { get, tenant: newTenant } = useDomain();

function charge(tenant: TenantRef, amountMicros: bigint, referenceId = newId('leg')): Posting {
  return {
    ...tenant,
    key: `leg:${referenceId}`,
    kind: 'call',
    amountMicros: -amountMicros,
    referenceId,
    description: '',
  };
}

async function hold(tenant: TenantRef, amountMicros: bigint): Promise<string> {
  const referenceId = newId('leg');
  await get(Database).transaction(async () =>
    get(Holds).open(await get(Accounts).lock(tenant), referenceId, amountMicros),
  );
  return referenceId;
}

test('a posting that is repeated, even at the same moment, moves the balance once', async () => {
  const tenant = await newTenant(100n);
  const posting = charge(tenant, 30n);

  const results = await Promise.all(Array.from({ length: 8 }, () => get(Ledger).post([posting, posting])));

  expect(results.flat()).toHaveLength(1);
  expect(await get(Accounts).get(tenant)).toMatchObject({ balanceMicros: 70n });
});

test('amounts past the range of a float stay exact', async () => {
  const tenant = await newTenant(2n ** 60n + 1n);

  await get(Ledger).post([charge(tenant, 2n ** 60n)]);

  expect((await get(Accounts).get(tenant)).balanceMicros).toBe(1n);
  expect((await get(Ledger).list(tenant, {}, { limit: 5 })).data.map((entry) => entry.amountMicros)).toEqual([
    -(2n ** 60n),
    2n ** 60n + 1n,
  ]);
});

test('batches that name the same accounts in opposite orders do not deadlock', async () => {
  const tenants = await Promise.all([1, 2, 3, 4].map(() => newTenant(100n)));

  await Promise.all(
    Array.from({ length: 40 }, (_, i) =>
      get(Ledger).post((i % 2 ? tenants : tenants.toReversed()).map((tenant) => charge(tenant, 1n))),
    ),
  );

  for (const tenant of tenants) expect((await get(Accounts).get(tenant)).balanceMicros).toBe(60n);
});

test('a hold becomes its charge, or nothing, exactly once', async () => {
  const tenant = await newTenant(100n);
  const [posted, voided] = [await hold(tenant, 40n), await hold(tenant, 50n)];
  const outcomes = [
    { referenceId: posted, charge: charge(tenant, 45n, posted) },
    { referenceId: voided, charge: charge(tenant, 0n, voided) },
  ];
  expect((await get(Accounts).get(tenant)).availableMicros).toBe(10n);

  await Promise.all([get(Holds).close(outcomes), get(Holds).close(outcomes)]);

  expect(await get(Accounts).get(tenant)).toMatchObject({ balanceMicros: 55n, heldMicros: 0n });
  await expect(get(Database).sql`UPDATE ledger_holds SET status = 'open', closed_at = NULL`).rejects.toThrow(
    'append-only',
  );
});

test('the database itself refuses to change an entry, or to take one that does not balance', async () => {
  const db = get(Database);
  const { id } = await get(Ledger).adjust(await newTenant(), 5n, 'Test');

  for (const statement of [
    () => db.sql`UPDATE ledger_entries SET amount_micros = amount_micros * 2`,
    () => db.sql`DELETE FROM ledger_entries`,
    () => db.sql`TRUNCATE ledger_entries`,
    () => db.sql`UPDATE ledger_transactions SET key = id`,
  ]) {
    await expect(statement()).rejects.toThrow('append-only');
  }
  await expect(db.sql`INSERT INTO ledger_entries VALUES (${id}, 'other', 1)`).rejects.toThrow(
    'must sum to zero',
  );
});

test('the audit reports a balance and a held amount that were tampered with', async () => {
  const tenant = await newTenant(100n);
  await hold(tenant, 10n);
  expect(await get(LedgerAudit).run()).toEqual([]);

  await get(Database)
    .sql`UPDATE ledger_accounts SET balance_micros = 101, held_micros = 0 WHERE tenant_id = ${tenant.tenantId}`;

  expect(await get(LedgerAudit).run()).toEqual([
    {
      check: 'balance',
      tenant_id: tenant.tenantId,
      reference_id: null,
      expected_micros: 100,
      actual_micros: 101,
    },
    { check: 'held', tenant_id: tenant.tenantId, reference_id: null, expected_micros: 10, actual_micros: 0 },
  ]);
});
