import { afterEach, expect, test } from 'vitest';
import { browser, convene } from '../support/browser-calls.js';
import { MICROPHONE_HZ, type Tab, useChromium } from '../support/chromium.js';
import { sharedStack } from '../support/stack.js';
import { ECHO, Tenant } from '../support/tenants.js';
import { until } from '../support/wait.js';

const stack = sharedStack();
const tenant = await Tenant.ready(stack);
const openTab = useChromium(() => tenant.url);
const echo = { transport: 'pstn', identity: ECHO };

afterEach(() => tenant.endAllCalls());

async function onEchoCall() {
  const tab = await openTab();
  const { id, access } = await convene(tenant, browser('alice'), echo);
  await tab.join(access[0]);
  await tab.hears(MICROPHONE_HZ);
  return { tab, id };
}

async function onlineTab(identity: string, ttlSecs?: number): Promise<Tab> {
  const tab = await openTab();
  await tab.page.exposeFunction('fetchToken', () =>
    tenant.post('/v1/browser-tokens', { identity, ttl_secs: ttlSecs }),
  );
  await tab.run(`
    window.phone = tollwire.goOnline(fetchToken);
    phone.on('state', (state) => events.push(['phone', state]));
    phone.on('incoming', (incoming) => {
      window.incoming = incoming;
      incoming.on('canceled', ({ reason }) => events.push(['canceled', reason]));
    });
    0`);
  await tab.page.waitForFunction('phone.state === "online"');
  return tab;
}

test('a page mutes, changes its microphone, presses keys, and is told when the API ends its call', async () => {
  const { tab, id } = await onEchoCall();

  await tab.run('call.mute()');
  await tab.hears('silence');
  await tab.run('call.useMicrophone(tone(1310)).then(() => call.mute(false))');
  await tab.hears(1310);
  await expect(tab.run('call.useMicrophone("no-such-device")')).rejects.toThrow();
  expect(await tab.run('call.localStream.getTracks().map((track) => track.readyState)')).toEqual(['live']);

  await tab.run('call.sendDigits("1"), call.sendDigits("2#")');
  await expect.poll(() => tab.events('digit'), { timeout: 10_000 }).toEqual(['1', '2', '#']);
  const mine = await tab.run('call.participantId');
  const pressed = (await tenant.details(id, 'call.dtmf', 'dtmf')).filter(
    (one) => one.participant_id === mine,
  );
  expect(pressed.map(({ digit, method }) => `${digit} ${method}`)).toEqual([
    '1 rfc4733',
    '2 rfc4733',
    '# rfc4733',
  ]);

  await tenant.post(`/v1/calls/${id}/end`);
  await tab.page.waitForFunction('call.state === "ended"');
  expect(await tab.events('ended')).toEqual([{ reason: 'hangup' }]);
  expect(await tab.run('call.localStream.active')).toBe(false);
});

test('a call outlives its socket and an ICE restart, and ends when its tab is closed', async () => {
  const { tab, id } = await onEchoCall();
  const path = async () => (await tab.stats('transport'))[0].selectedCandidatePairId;
  const before = await path();

  // The offer is made while there is no socket to carry it.
  await tab.run('sockets[0].close(), call.restartIce()');

  await until(async () => (await path()) !== before);
  await tab.run('call.useMicrophone(tone(470))');
  await tab.hears(470);
  expect(await tab.run('sockets.map(({ readyState }) => readyState)')).toEqual([3, 1]);
  await until(async () => (await tab.stats('remote-inbound-rtp')).length > 0);
  await until(async () => (await tab.stats('remote-outbound-rtp')).length > 0);
  await tab.page.close();
  expect((await tenant.rated(id)).participants[0]).toMatchObject({
    end_reason: 'hangup',
    end_initiator: 'remote',
  });
});

test('a call to a browser rings both of its tabs, and the caller sees it ring and answer', async () => {
  const [caller, taker, idler] = [await openTab(), await onlineTab('bob'), await onlineTab('bob', 2)];
  const { id, participants } = await tenant.post('/v1/calls', {
    participants: [browser('alice')],
    on_answer: { type: 'dial', to: ['browser:bob'] },
  });
  await caller.join(participants[0].access);
  for (const tab of [taker, idler]) await tab.page.waitForFunction('window.incoming');
  expect(await taker.run('[incoming.callId, incoming.from]')).toEqual([id, 'alice']);

  await taker.run('follow(incoming.accept({ microphone: tone(470) }))');

  await Promise.all([caller.hears(470), taker.hears(MICROPHONE_HZ)]);
  expect([await idler.events('canceled'), await taker.events('canceled')]).toEqual([
    ['answered_elsewhere'],
    [],
  ]);
  const statuses = (await caller.events('participants')).flatMap((roster) => roster[1]?.status ?? []);
  expect([...new Set(statuses)]).toEqual(['connecting', 'ringing', 'in_progress']);
  await taker.run('call.hangUp()');
  await caller.page.waitForFunction('call.state === "ended"');
});

test('a page stays online by renewing its token, and can decline', async () => {
  const tab = await onlineTab('carol', 4);
  await tab.run(`new Promise((resolve) => sockets[0].addEventListener('message', resolve))`);
  await tab.run(`new Promise((resolve) => sockets[0].addEventListener('message', resolve))`);
  const { id } = await tenant.dial('browser:carol');
  await tab.page.waitForFunction('window.incoming');

  await tab.run('incoming.decline()');

  expect(await tenant.rated(id)).toMatchObject({ status: 'busy', end_reason: 'rejected' });
  expect(await tab.events('phone')).toEqual(['online']);
});

test("a page calls with a publishable key from the key's origin only, and is not shown whom it reaches", async () => {
  const [tab, stranger] = [await openTab(), await openTab()];
  const { key } = await tenant.post('/v1/api-keys', {
    name: 'Site',
    publishable: { origins: [tab.origin], on_answer: { type: 'dial', to: [ECHO] } },
  });
  const start = `tollwire.startCall(${JSON.stringify({ apiUrl: tenant.url, key })}, { microphone })`;

  await tab.run(`${start}.then(follow)`);

  await tab.hears(MICROPHONE_HZ);
  expect(await tab.run('call.participants.map(({ identity }) => identity)')).toEqual(['visitor', null]);
  expect(await stranger.run(`${start}.catch(({ code }) => code)`)).toBe('forbidden');
});

test('a page is told why it cannot join, and one that hangs up at once still ends the call', async () => {
  const tab = await openTab();
  const { id, access } = await convene(tenant, browser('alice'), echo);
  const failure = (changes: object, options: string) =>
    tab.run(
      `tollwire.joinCall(${JSON.stringify({ ...access[0], ...changes })}, ${options}).connected.catch(({ code }) => code)`,
    );

  expect(await failure({ token: 'x.y' }, '{}')).toBe('invalid_token');
  expect(await failure({}, '{ microphone: "no-such-device" }')).toBe('microphone_unavailable');
  await tab.run(`tollwire.joinCall(${JSON.stringify(access[0])}).hangUp()`);

  expect((await tenant.rated(id)).participants[0]).toMatchObject({
    status: 'canceled',
    end_initiator: 'remote',
  });
});
