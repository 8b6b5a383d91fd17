import { randomBytes } from 'node:crypto';
import { afterAll, afterEach, describe, expect, onTestFinished, test } from 'vitest';
import { BrowserAccess } from '#calls';
import { Clock, MINUTE_MS } from '#platform';
import { singer } from '../media/singer.js';
import { browser, convene } from '../support/browser-calls.js';
import { sharedStack } from '../support/stack.js';
import { Tenant } from '../support/tenants.js';
import { until } from '../support/wait.js';
import { DTMF_TYPE, joinWithWerift, Signaling, WeriftPeer } from '../support/webrtc-client.js';

const stack = sharedStack();
const tenant = await Tenant.ready(stack);
const url = `${stack.envOf('api').SIGNALING_URL}/browser`;
const encryptionKey = Buffer.from(stack.envOf('api').ENCRYPTION_KEY!, 'base64');

afterEach(() => tenant.endAllCalls());
afterAll(async () => {
  const metrics = async () => (await fetch(`${stack.opsUrls['media-gateway']}/metrics`)).text();
  await until(async () => /^tollwire_browser_sockets 0$/m.test(await metrics()));
  await until(async () => /kind="rtp_legs"\} 0$/m.test(await metrics()));
});

async function join(access: any) {
  const client = await joinWithWerift(access);
  onTestFinished(() => client.close());
  return client;
}
type Joined = Awaited<ReturnType<typeof join>>;

async function kept(opening: Promise<Signaling>): Promise<Signaling> {
  const signaling = await opening;
  onTestFinished(() => signaling.socket.close());
  return signaling;
}

const tokenFor = (identity: string, client: any = tenant) => client.post('/v1/browser-tokens', { identity });
const withAnotherFingerprint = (sdp: string) => sdp.replace(/sha-256 \S{11}/, 'sha-256 00:00:00:00');
const errorOf = async (signaling: Signaling) => (await signaling.next('error')).code;

/** Fails unless what one sends reaches the other. */
async function carries(from: Joined, to: Joined): Promise<void> {
  const sing = await singer('PCMU', 440);
  let heard = false;
  to.peer.onRtp = ({ payload }) => (heard ||= new Set(payload).size > 10);
  await until(() => (from.peer.send(sing()), heard), { intervalMs: 20 });
}

function signer(key: Buffer, offsetMs: number): BrowserAccess {
  const clock = Object.assign(new Clock(), { now: () => new Date(Date.now() + offsetMs) });
  return new BrowserAccess({ signalingUrl: stack.envOf('api').SIGNALING_URL } as any, clock, {
    encryptionKey: key,
  } as any);
}

describe('tokens', () => {
  test('one that is expired, foreign, altered or for another use is refused, and the place stays open', async () => {
    const call = await tenant.post('/v1/calls', { participants: [browser('alice')] });
    const [{ id, access }] = call.participants;
    const leg: any = { id, callId: call.id };
    const expired = signer(encryptionKey, -6 * MINUTE_MS).forLeg(leg);
    const refusal = async (opening: Promise<Signaling>) => {
      const signaling = await opening;
      return `${await errorOf(signaling)} ${await signaling.closed}`;
    };

    expect(await refusal(Signaling.join(expired))).toBe('token_expired 1008');
    expect(await refusal(Signaling.join(expired, undefined, true))).toBe('invalid_token 1008');
    expect(await refusal(Signaling.join(signer(randomBytes(32), 0).forLeg(leg)))).toBe('invalid_token 1008');
    expect(await refusal(Signaling.join({ url, token: `x${access.token}` }))).toBe('invalid_token 1008');
    expect(await refusal(Signaling.join(await tokenFor('alice')))).toBe('invalid_token 1008');
    expect(await refusal(Signaling.open(url, { type: 'online', ...access }))).toBe('invalid_token 1008');
    expect(await refusal(Signaling.open(url, { type: 'hangup' }))).toBe('authentication_required 1008');
    await expect(Signaling.open(url.replace('/browser', '/other'))).rejects.toThrow('404');

    const alice = await join(access);
    expect(await refusal(Signaling.join(access))).toBe('already_joined 1008');
    expect(await refusal(Signaling.join(access, undefined, true))).toBe('already_joined 1008');
    const back = await kept(Signaling.join(expired, alice.session, true));
    expect(await back.next('joined')).toMatchObject({
      call_id: call.id,
      participant_id: id,
      ice_servers: [],
    });
    expect(await errorOf(alice.signaling)).toBe('replaced');
    await tenant.answered(call.id);
    back.send({ type: 'hangup' });
    expect(await back.next('ended')).toEqual({ type: 'ended', reason: 'hangup' });
    await tenant.rated(call.id);
    expect((await (await Signaling.join(access)).next('ended')).reason).toBe('hangup');
  });

  test('a page that is online is dropped when its token expires, and cannot change its name', async () => {
    const tab = await Signaling.online(
      await tenant.post('/v1/browser-tokens', { identity: 'a', ttl_secs: 3 }),
    );

    tab.send({ type: 'online', token: (await tokenFor('b')).token });
    tab.send({ type: 'offer', sdp: '' });

    expect([await errorOf(tab), await errorOf(tab), await errorOf(tab)]).toEqual([
      'forbidden',
      'forbidden',
      'token_expired',
    ]);
    expect(await tenant.refusal('POST', '/v1/browser-tokens', { identity: 'a b' })).toBe(
      '400 validation_failed',
    );
    expect(await tenant.get('/v1/ice-servers')).toEqual({ ice_servers: [], expires_at: null });
  });
});

describe('a call', () => {
  test('goes on through bad SDP, bad messages, a flood and a message over 1 MB', async () => {
    const { id, access } = await convene(tenant, browser('alice'), browser('bob'));
    const [alice, bob] = [await join(access[0]), await join(access[1])];

    alice.signaling.send({
      type: 'candidate',
      candidate: { candidate: 'candidate:1 1 udp 1 127.0.0.9 9 typ host' },
    });
    alice.signaling.send({ type: 'offer', sdp: 'hello' });
    expect(await alice.signaling.next('error')).toMatchObject({
      code: 'invalid_sdp',
      message: expect.stringContaining('v=0'),
    });
    alice.signaling.send({
      type: 'offer',
      sdp: withAnotherFingerprint(alice.peer.connection.localDescription!.sdp),
    });
    expect((await alice.signaling.next('error')).message).toContain('fingerprint cannot change');
    alice.signaling.socket.send('{');
    alice.signaling.send({ type: 'offer' });
    expect(await errorOf(alice.signaling)).toBe('invalid_message');
    expect((await alice.signaling.next('error')).message).toContain('sdp');
    for (let i = 0; i < 500; i++) alice.signaling.send({ type: 'ping' });
    expect(await errorOf(alice.signaling)).toBe('rate_limited');
    bob.signaling.socket.send('x'.repeat(1024 * 1024 + 1));
    expect([await alice.signaling.closed, await bob.signaling.closed]).toEqual([1008, 1009]);

    await carries(alice, bob);
    await carries(bob, alice);
    expect((await tenant.get(`/v1/calls/${id}`)).status).toBe('in_progress');
  });

  test('sends digits to a browser as telephone events', async () => {
    const { id, access } = await convene(tenant, browser('alice'));
    const alice = await join(access[0]);
    const keys = new Set<number>();
    alice.peer.onRtp = ({ header, payload }) => header.payloadType === DTMF_TYPE && keys.add(payload[0]!);
    await tenant.answered(id);

    await tenant.post(`/v1/calls/${id}/dtmf`, { digits: '7#' });

    await until(() => keys.size === 2);
    expect([...keys]).toEqual([7, 11]);
  });

  test("fails with media_error if the certificate is not the offer's", async () => {
    const { id, access } = await convene(tenant, browser('alice'));
    const [peer, signaling] = [new WeriftPeer(), await Signaling.join(access[0])];
    onTestFinished(() => peer.close());

    signaling.send({ type: 'offer', sdp: withAnotherFingerprint(await peer.offer()) });
    await peer.accept((await signaling.next('answer')).sdp);

    expect((await signaling.next('ended')).reason).toBe('media_error');
    expect(await tenant.rated(id)).toMatchObject({ status: 'failed', end_reason: 'media_error' });
  });
});

describe('a call to a browser', () => {
  test("does not ring another tenant's page, another mode's or another name's", async () => {
    const other = await Tenant.create(stack);
    const tokens = [
      await tokenFor('dave', other),
      await tokenFor('dave', tenant.sandbox),
      await tokenFor('Dave'),
    ];
    const tabs = await Promise.all(tokens.map((access) => kept(Signaling.online(access))));

    const call = await tenant.rated((await tenant.dial('browser:dave')).id);

    expect(call).toMatchObject({ status: 'no_answer', end_reason: 'device_offline', cost_micros: 0 });
    expect(tabs.flatMap(({ inbox }) => inbox)).toEqual([]);
  });

  test('rings a tab that comes online late, cannot be declined by a stranger, and stops when canceled', async () => {
    const first = await kept(Signaling.online(await tokenFor('erin')));
    const stranger = await kept(Signaling.online(await tokenFor('frank')));
    const { id } = await tenant.dial('browser:erin');
    const { participant_id, from } = await first.next('incoming');
    stranger.send({ type: 'decline', participant_id });

    const late = await kept(Signaling.online(await tokenFor('erin')));
    await late.next('incoming');
    expect([from, (await tenant.get(`/v1/calls/${id}`)).status]).toEqual([tenant.number, 'ringing']);
    await tenant.post(`/v1/calls/${id}/end`);

    for (const tab of [first, late]) expect((await tab.next('canceled')).reason).toBe('canceled');
    expect(first.inbox).toEqual([]);
  });
});

test('with two gateways, a socket on either reaches a leg or a ring on the other', async () => {
  const gateway = await stack.spawnApp('media-gateway');
  onTestFinished(() => gateway.stop());
  const elsewhere = (access: object) =>
    ({ ...access, url: `ws://127.0.0.1:${gateway.port + 5}/browser` }) as any;

  const { access } = await convene(tenant, browser('alice'), browser('bob'));
  const [alice, bob] = await Promise.all([join(access[0]), join(elsewhere(access[1]))]);
  await carries(alice, bob);

  const token = await tokenFor('grace');
  const tabs = await Promise.all([token, elsewhere(token)].map((one) => kept(Signaling.online(one))));
  const { id } = await tenant.dial('browser:grace');
  const rings = await Promise.all(tabs.map((tab) => tab.next('incoming')));
  await join(elsewhere(rings[1]));
  expect((await tabs[0]!.next('canceled')).reason).toBe('answered_elsewhere');
  expect(await errorOf(await Signaling.join({ ...rings[0], url }))).toBe('already_joined');
  await tenant.answered(id);
});
