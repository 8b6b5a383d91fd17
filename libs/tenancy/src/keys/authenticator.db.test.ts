import { expect, test } from 'vitest';
import { Database, HOUR_MS, MINUTE_MS, SharedCache } from '#platform';
import { useDomain } from '../../../../test/support/domain.js';
import { ApiKeys } from './api-keys.js';
import { Authenticator } from './authenticator.js';

const { get, clock, tenant: newTenant } = useDomain();
const authenticate = (secret: string) => get(Authenticator).authenticate(secret);

test('a key stops at its expiry, although it is cached', async () => {
  const tenant = await newTenant();
  const { secret } = await get(ApiKeys).issue(tenant, { name: 'Brief', expiresAt: clock.fromNow(HOUR_MS) });

  clock.advance(HOUR_MS - 1);
  expect(await authenticate(secret)).toMatchObject(tenant);
  clock.advance(1);
  await expect(authenticate(secret)).rejects.toThrow('expired');
});

test("rotation's overlap ends on time, and never lengthens a key's life", async () => {
  const tenant = await newTenant();
  const old = await get(ApiKeys).issue(tenant, { name: 'Old', expiresAt: clock.fromNow(MINUTE_MS) });
  const fresh = await get(ApiKeys).rotate(tenant, old.key.id, HOUR_MS, null);

  await authenticate(old.secret);
  clock.advance(MINUTE_MS);

  await expect(authenticate(old.secret)).rejects.toThrow('expired');
  expect(await authenticate(fresh.secret)).toMatchObject(tenant);
});

test("a key's last use is recorded once a minute", async () => {
  const tenant = await newTenant();
  const { key, secret } = await get(ApiKeys).issue(tenant, { name: 'Used' });
  const useAt = async (time: string) => {
    clock.set(`2027-04-01T${time}Z`);
    await authenticate(secret);
    return (await get(ApiKeys).get(tenant, key.id)).lastUsedAt!.toISOString().slice(11, 19);
  };

  expect([await useAt('10:00:05'), await useAt('10:00:50'), await useAt('10:01:01')]).toEqual([
    '10:00:05',
    '10:00:05',
    '10:01:01',
  ]);
});

test('a reader that loaded the old value before a change cannot put it back in the cache', async () => {
  const cache = get(SharedCache);
  const [loading, loaded] = [Promise.withResolvers<undefined>(), Promise.withResolvers<string>()];
  const slowRead = cache.get('race', () => {
    loading.resolve(undefined);
    return loaded.promise;
  });
  await loading.promise;

  await get(Database).transaction(() => cache.invalidate('race'));
  loaded.resolve('old');
  await slowRead;

  expect(await cache.get('race', () => Promise.resolve('new'))).toBe('new');
});
