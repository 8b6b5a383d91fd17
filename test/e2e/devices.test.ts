import { describe, expect, onTestFinished, test } from 'vitest';
import type { Flow } from '#sip';
import { openPhone } from '../media/phone.js';
import { serve } from '../support/http-server.js';
import { headerOf, headersOf, RawSip, sdpAt, statusOf } from '../support/raw-sip.js';
import { sharedStack } from '../support/stack.js';
import { Tenant } from '../support/tenants.js';
import { until } from '../support/wait.js';

const stack = sharedStack();
const at = (port: number, transport: Flow['transport'] = 'udp'): Flow => ({
  address: '127.0.0.1',
  port,
  transport,
});
const newDevice = (tenant: Tenant, fields = {}) =>
  tenant.post('/v1/sip-devices', { name: 'Desk', ...fields });

async function told(tenant: Tenant, count: number): Promise<string[]> {
  return until(async () => {
    const events = (await tenant.all('/v1/events'))
      .filter(({ type }) => type.startsWith('device.'))
      .reverse();
    return events.length >= count && events.map(({ type, data }) => `${type} ${data.reason} ${data.online}`);
  });
}

describe('the API', () => {
  test('shows a password once, says where to point the phone, and keeps the sandbox apart', async () => {
    const tenant = await Tenant.ready(stack);

    const { password, ...device } = await newDevice(tenant, { extension: '201', caller_id: tenant.number });

    expect(password).toHaveLength(20);
    expect(device).toMatchObject({
      online: false,
      srtp: false,
      dtmf_mode: 'rfc4733',
      authentication: 'password',
    });
    expect(device.sip_servers).toContain(`sip:127.0.0.1:${stack.sipPorts.tls};transport=tls`);
    expect(await tenant.all('/v1/sip-devices')).toEqual([{ ...device, sip_servers: expect.any(Array) }]);
    const twin = await tenant.sandbox.post('/v1/sip-devices', {
      name: 'Twin',
      extension: '201',
      caller_id: tenant.number,
    });
    expect(twin.livemode).toBe(false);
    const cleared = await tenant.patch(`/v1/sip-devices/${device.id}`, { extension: null, caller_id: null });
    expect(cleared).toMatchObject({ name: 'Desk', extension: null, caller_id: null });
  });

  test('refuses what would be unsafe or ambiguous', async () => {
    const [tenant, other] = [await Tenant.create(stack), await Tenant.ready(stack)];
    const [{ username }] = [await newDevice(other), await newDevice(tenant, { extension: '201' })];
    const refusal = (fields: object) =>
      tenant.refusal('POST', '/v1/sip-devices', { name: 'Desk', ...fields });

    for (const fields of [{ extension: '911' }, { username: '5125550100' }, { password: 'password' }]) {
      expect(await refusal(fields)).toBe('400 validation_failed');
    }
    expect(await refusal({ caller_id: other.number })).toBe('403 caller_id_not_allowed');
    expect([await refusal({ username }), await refusal({ extension: '201' })]).toEqual(
      Array(2).fill('409 resource_in_use'),
    );
    expect(await tenant.all('/v1/sip-devices')).toHaveLength(1);
  });
});

test('a phone is told its bindings and bounds, and is signed out by a new password', async () => {
  const tenant = await Tenant.create(stack);
  const receiver = await serve();
  await tenant.post('/v1/webhook-subscriptions', { target_url: receiver.url, event_types: ['device.*'] });
  const device = await newDevice(tenant);
  const phone = await RawSip.open(at(stack.sipPorts.udp));
  const register = async (fields = {}, login = device) => (await phone.register(login, fields)).response;

  expect(headerOf(await register({ Expires: '10' }), 'Min-Expires')).toBe('60');
  expect(statusOf(await register({ To: `<${phone.uriOf('another')}>` }))).toBe(403);
  const behindNat = '<sip:desk@127.0.0.9:5060>';
  await register({ Contact: behindNat });
  expect(headersOf(await register({ Contact: behindNat, Expires: '7200' }), 'Contact')).toEqual([
    `${behindNat};expires=3600`,
  ]);

  const renewed = await tenant.post(`/v1/sip-devices/${device.id}/password`);
  expect([statusOf(await register()), statusOf(await register({}, renewed))]).toEqual([403, 200]);
  await register({ Contact: '*', Expires: '0' }, renewed);

  expect(await told(tenant, 4)).toEqual([
    'device.registered registered true',
    'device.unregistered password_changed false',
    'device.registered registered true',
    'device.unregistered unregistered false',
  ]);
  const delivered = await until(() =>
    receiver.events().find(({ data }) => data.reason === 'password_changed'),
  );
  expect(delivered.data).toMatchObject({ id: device.id, registration: { source_port: phone.port } });
});

test.each(['tcp', 'ws'] as const)('a phone goes offline when its %s connection closes', async (transport) => {
  const tenant = await Tenant.create(stack);
  const phone = await RawSip.open(at(stack.sipPorts[transport], transport));
  await phone.register(await newDevice(tenant));

  phone.close();

  expect(await told(tenant, 2)).toEqual([
    'device.registered registered true',
    'device.offline connection_closed false',
  ]);
});

test("a tenant's back end vouches for a phone, and its outage is not the phone's fault", async () => {
  const tenant = await Tenant.create(stack);
  const password = 'from-the-directory';
  const backend = await serve(({ body }, response) => {
    const status = { alice: 200, nobody: 404 }[JSON.parse(body).user as string] ?? 500;
    response.writeHead(status).end(JSON.stringify({ password, name: 'Alice', extension: '301' }));
  });
  const { username_suffix: suffix } = await tenant.ok('PUT', '/v1/sip-auth-backend', { url: backend.url });
  const phone = await RawSip.open(at(stack.sipPorts.udp), { from: '127.0.0.31' });
  const signIn = async (user: string, given = password) =>
    statusOf((await phone.register({ username: `${user}.${suffix}`, password: given })).response);

  expect([await signIn('alice', 'wrong'), await signIn('nobody')]).toEqual([403, 403]);
  expect(await tenant.all('/v1/sip-devices')).toEqual([]);
  // More than the wrong passwords that lock a username out.
  for (let i = 0; i < 12; i++) expect(await signIn('broken')).toBe(503);
  expect((await tenant.get('/v1/sip-auth-backend')).last_error).toContain('status 500');

  expect(await signIn('alice')).toBe(200);
  expect(await tenant.all('/v1/sip-devices')).toMatchObject([
    { name: 'Alice', username: `alice.${suffix}`, extension: '301', authentication: 'backend', online: true },
  ]);
});

test("a device's leg reports the packets that it lost", async () => {
  const tenant = await Tenant.ready(stack);
  const [device, sip, rtp] = [
    await newDevice(tenant),
    await RawSip.open(at(stack.sipPorts.udp)),
    await openPhone(),
  ];
  await sip.register(device);
  const { id } = await tenant.dial(device.id);
  const invite = await sip.next('INVITE');
  sip.respond(invite, 200, sdpAt('127.0.0.1', rtp.negotiated.remote.port));
  await rtp.listen(1);

  rtp.sing(Number(/m=audio (\d+)/.exec(invite)![1]), 440, (packet) => packet % 10 === 5);
  await rtp.listen(100);
  await sip.hangUp(invite);

  const quality = (await tenant.rated(id)).participants[0].audio_quality;
  expect(Math.abs(quality.loss_percent - 10)).toBeLessThan(2);
  expect(quality.mos).toBeGreaterThan(2.5);
  expect(quality.mos).toBeLessThan(3.6);
});

test('a gateway keeps a UDP phone alive, notices its silence and its return, and reaches it after a restart', async () => {
  const tenant = await Tenant.ready(stack);
  const device = await newDevice(tenant);
  const env = { SIP_KEEPALIVE_SECS: '1' };
  let gateway = await stack.spawnApp('media-gateway', env);
  onTestFinished(() => gateway.stop());
  const phone = await RawSip.open(at(gateway.port));
  let [answering, answered] = [true, 0];
  const pings = () => phone.received.filter((text) => text.startsWith('OPTIONS '));
  const responder = setInterval(() => {
    // Any response will do.
    if (answering) for (; answered < pings().length; answered++) phone.respond(pings()[answered]!, 405);
  }, 20);
  onTestFinished(() => clearInterval(responder));

  await phone.register(device, { Contact: '<sip:desk@127.0.0.9:5060>' });
  await until(() => answered >= 2);
  answering = false;
  await told(tenant, 2);
  answering = true;
  await told(tenant, 3);

  await gateway.stop();
  gateway = await stack.spawnApp('media-gateway', { ...env, SIP_PORT: String(gateway.port) });
  const before = answered;
  await until(() => answered > before);
  const { id } = await tenant.dial(device.id);
  phone.respond(await phone.next('INVITE'), 486);

  expect((await tenant.rated(id)).status).toBe('busy');
  expect(await told(tenant, 3)).toEqual([
    'device.registered registered true',
    'device.offline not_answering false',
    'device.registered answering_again true',
  ]);
});
