import { hash } from 'node:crypto';
import { expect, it } from 'vitest';
import {
  DeviceCredentials,
  Devices,
  EXTENSION_RULE,
  PASSWORD_RULE,
  Registrations,
  USERNAME_RULE,
} from '#devices';
import { isEmergencyShortCode } from '#emergency';
import { Database } from '#platform';
import { tally, useDomain } from '../support/domain.js';
import { newPhone } from './world.js';

const domain = useDomain();
const devices = () => domain.get(Devices);
const credentials = (username: string) => domain.get(DeviceCredentials).find(username, 'realm', '127.0.0.1');

it('makes credentials that obey its own rules, and keeps the password sealed', async () => {
  const { device, password } = await devices().create(await domain.tenant(), { name: 'Desk' });

  expect([USERNAME_RULE.test(device.username), PASSWORD_RULE.test(password)]).toEqual([true, true]);
  expect(device.sealedPassword!.includes(password)).toBe(false);
  const found = await credentials(device.username);
  const a1 = `${device.username}:realm:${password}`;
  expect(found?.secrets).toEqual({ md5: hash('md5', a1), sha256: hash('sha256', a1) });
  expect(await found?.admit()).toMatchObject({ id: device.id, name: 'Desk' });
});

it.each(['5125550100', '+15125550100', 'dev_1234', 'a b', 'a@b.c', 'alice.tw0123456789', 'ab'])(
  'takes no username such as %s',
  (username) => expect(USERNAME_RULE.test(username)).toBe(false),
);

it.each(['short-1A', '123456789012', 'abababababab', 'with a space in it'])(
  'takes no password such as %s',
  (password) => expect(PASSWORD_RULE.test(password)).toBe(false),
);

it('takes no password that holds the username', async () => {
  const creating = devices().create(await domain.tenant(), {
    username: 'reception',
    password: 'Reception2027!',
  });
  await expect(creating).rejects.toThrow('password must not contain the username');
});

it('takes no emergency number as an extension', () => {
  const codes = Array.from({ length: 100_000 }, (_, i) => String(i)).filter(isEmergencyShortCode);
  expect(codes).toContain('911');
  expect(codes.filter(EXTENSION_RULE.test)).toEqual([]);
});

it('gives a username to one of the tenants who race for it, and to another once that device is deleted', async () => {
  const tenants = [await domain.tenant(), await domain.tenant(), await domain.tenant()];
  const create = (tenant = tenants[0]!) => devices().create(tenant, { username: 'wanted' });

  expect(await tally(tenants.map(create))).toEqual({ ok: 1, resource_in_use: 2 });
  const holder = await (await credentials('wanted'))!.admit();
  await devices().delete(holder, holder.id);
  expect(await tally([create()])).toEqual({ ok: 1 });
});

it('finds a device by id, username or extension, for its own tenant and mode alone', async () => {
  const [tenant, other] = [await domain.tenant(), await domain.tenant()];
  const sandbox = { ...tenant, livemode: false };
  const { device } = await devices().create(tenant, { extension: '201' });

  for (const reference of [device.id, device.username, '201']) {
    const found = await Promise.all([tenant, sandbox, other].map((who) => devices().find(who, reference)));
    expect(found.map((one) => one?.id)).toEqual([device.id, undefined, undefined]);
  }
  const sameExtension = [tenant, sandbox, other].map((who) => devices().create(who, { extension: '201' }));
  expect(await tally(sameExtension)).toEqual({ ok: 2, resource_in_use: 1 });
});

it('holds a tenant to its cap, even in a race', async () => {
  const tenant = await domain.tenant();
  await domain.get(Database).sql`
    INSERT INTO sip_devices (id, tenant_id, livemode, name, username, srtp, dtmf_mode, enabled, created_at)
    SELECT 'dev_' || md5(n::text), ${tenant.tenantId}, true, 'Filler', 'filler' || n, false, 'info', true, now()
    FROM generate_series(1, 1998) n`;

  expect(await tally([1, 2, 3, 4].map(() => devices().create(tenant, {})))).toEqual({ ok: 2, forbidden: 2 });
});

it.each([
  { reason: 'disabled', known: false, change: (d: any) => devices().update(d, d.id, { enabled: false }) },
  { reason: 'deleted', known: false, change: (d: any) => devices().delete(d, d.id) },
  { reason: 'password_changed', known: true, change: (d: any) => devices().changePassword(d, d.id) },
])(
  'signs out a device that is $reason, and a REGISTER that was checked just before',
  async ({ reason, known, change }) => {
    const { device, register, told } = await newPhone(domain);
    await register();
    await devices().update(device, device.id, { name: 'Renamed' });

    await change(device);

    expect(await register()).toBe(403);
    expect(await domain.get(Registrations).of(device.id)).toEqual([]);
    expect(await told()).toEqual(['device.registered registered', `device.unregistered ${reason}`]);
    expect((await credentials(device.username)) !== undefined).toBe(known);
  },
);
