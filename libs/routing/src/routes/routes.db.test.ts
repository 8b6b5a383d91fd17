import { expect, test } from 'vitest';
import type { TenantRef } from '#tenancy';
import { useDomain } from '../../../../test/support/domain.js';
import { Routes, type RouteSettings } from './routes.js';

const domain = useDomain();
const BUSY = { type: 'reject', reason: 'busy' } as const;
const API = { type: 'api' } as const;

const create = (tenant: TenantRef, settings: RouteSettings) =>
  domain.get(Routes).create(tenant, { name: 'Test', destination: BUSY, ...settings });
const routed = (tenant: TenantRef, from: string, to = '+15125550100') =>
  domain.get(Routes).destinationOf(tenant, 'inbound', { from: [from], to: [to] });

test.each([
  ['+1512*', '+15125550123', true],
  ['+1512*', '+15135550123', false],
  ['+1???555*23', '+15125550123', true],
  ['+1512', '+15125550123', false],
  ['anonymous', 'anonymous', true],
  ['front_desk', 'front_desk', true],
  ['front_desk', 'front-desk', false],
  [`${'*1'.repeat(31)}2`, '1'.repeat(64), false],
])('%s against %s is %s', async (fromPattern, from, matches) => {
  const tenant = await domain.tenant();
  await create(tenant, { fromPattern });
  expect(await routed(tenant, from)).toEqual(matches ? BUSY : null);
});

test('the lowest priority decides, then the oldest, and a null destination is an exception', async () => {
  const tenant = await domain.tenant();
  await create(tenant, { priority: 20 });
  await create(tenant, { priority: 10, fromPattern: '+44*', destination: API });
  await create(tenant, { priority: 10, fromPattern: '+4*', destination: null });

  expect(await Promise.all(['+441', '+491', '+331'].map((from) => routed(tenant, from)))).toEqual([
    API,
    null,
    BUSY,
  ]);
});

test('a route that is disabled, outbound, in the sandbox or of another tenant does not apply', async () => {
  const tenant = await domain.tenant();
  const { id } = await create(tenant, { enabled: false });
  await create(tenant, { direction: 'outbound' });
  await create({ ...tenant, livemode: false }, {});
  await create(await domain.tenant(), {});
  expect(await routed(tenant, '+441')).toBeNull();

  await domain.get(Routes).update(tenant, id, { enabled: true });
  expect(await routed(tenant, '+441')).toEqual(BUSY);
});

test('a destination that could never work is refused when it is given', async () => {
  const tenant = await domain.tenant();
  const dial = { type: 'dial', to: ['dev_none'], strategy: 'parallel', timeout_secs: 5 } as const;
  const router = { type: 'http_router', url: 'ftp://127.0.0.1', timeout_secs: 5 } as const;

  await expect(create(tenant, { destination: dial })).rejects.toThrow('destination.to has dev_none');
  await expect(create(tenant, { destination: { ...dial, to: ['sip:a@127.0.0.1:70000'] } })).rejects.toThrow(
    'port',
  );
  await expect(
    create(tenant, { destination: { ...dial, to: ['+15125550100'], fallback: router } }),
  ).rejects.toThrow('destination.fallback.url is not allowed');
});
