import { afterAll, describe, expect, onTestFinished, test } from 'vitest';
import { ALICE, BOB, CAROL, DAVE, EXCHANGE_RATE_MICROS, openExchange } from '../support/exchange.js';
import { sharedStack } from '../support/stack.js';
import { BUSY, expectedCost, NEVER_ANSWERS, operator, Tenant } from '../support/tenants.js';
import { until } from '../support/wait.js';

const stack = sharedStack();
const tenant = await Tenant.ready(stack);
const phones = (...numbers: string[]) => ({
  participants: numbers.map((identity) => ({ transport: 'pstn', identity })),
});

afterAll(async () => {
  await tenant.endAllCalls();
  expect(await operator(stack).get('/admin/v1/ledger/audit')).toEqual({ ok: true, discrepancies: [] });
});

describe('participants', () => {
  test('two are rung at once, a third is added, muted and removed, and each pays for its own time', async () => {
    const exchange = await openExchange(stack);
    const created = await tenant.send('POST', '/v1/calls', phones(ALICE, BOB));
    const { id } = created.body;
    expect([created.status, created.body.from, created.body.to]).toEqual([202, tenant.number, ALICE]);
    const [alice, bob] = [(await exchange.phone(ALICE)).answer('alice'), await exchange.phone(BOB)];
    bob.invite.ring();
    await alice.hears('ringback');
    await Promise.all([bob.answer('bob').hears('alice'), alice.hears('bob')]);

    const added = { transport: 'pstn', identity: CAROL, metadata: { role: 'expert' } };
    const { participants } = await tenant.post(`/v1/calls/${id}/participants`, { participants: [added] });
    const carol = await exchange.phone(CAROL);
    carol.announce('carol');
    await alice.hears('bob');
    carol.answer('carol');
    await Promise.all([
      alice.hears('bob', 'carol'),
      bob.hears('alice', 'carol'),
      carol.hears('alice', 'bob'),
    ]);

    const hers = { participant_id: participants[2].id };
    expect((await tenant.post(`/v1/calls/${id}/mute`, hers)).participants[2]).toMatchObject({
      muted: true,
      ...added,
    });
    await Promise.all([alice.hears('bob'), carol.hears('alice', 'bob')]);
    await tenant.post(`/v1/calls/${id}/unmute`, hers);
    await alice.hears('bob', 'carol');

    await tenant.ok('DELETE', `/v1/calls/${id}/participants/${participants[0].id}`);
    await Promise.all([alice.ended(), bob.hears('carol')]);
    bob.sip.hangUp();
    await carol.ended();

    const call = await tenant.rated(id);
    expect(call.participants).toMatchObject(
      call.participants.map((leg: any) => expectedCost(leg, EXCHANGE_RATE_MICROS)),
    );
    expect(await tenant.history(id)).toEqual(
      [
        ...['started', 'answered', 'participant_joined', 'participant_joined', 'muted', 'unmuted'],
        ...['participant_left', 'participant_left', 'ended', 'rated'],
      ].map((type) => `call.${type}`),
    );
  });

  test('one that is added and is busy leaves the call as it was; one that is refused keeps the others out too', async () => {
    const exchange = await openExchange(stack);
    const { id } = await tenant.dial(ALICE);
    (await exchange.phone(ALICE)).answer('alice');

    await tenant.post(`/v1/calls/${id}/participants`, phones(BUSY));
    await tenant.untilCall(id, (call) => call.participants[1].status === 'busy');
    const refusal = await tenant.refusal(
      'POST',
      `/v1/calls/${id}/participants`,
      phones(BOB, '+861012345678'),
    );

    expect(refusal).toBe('422 destination_not_rated');
    expect(await tenant.get(`/v1/calls/${id}`)).toMatchObject({
      status: 'in_progress',
      participants: [{}, {}],
    });
  });

  test('a party who was left waiting for one that never answers is hung up', async () => {
    const exchange = await openExchange(stack);
    const { id } = await tenant.post('/v1/calls', phones(ALICE, BOB));
    const alice = (await exchange.phone(ALICE)).answer('alice');
    const bob = (await exchange.phone(BOB)).answer('bob');
    await alice.hears('bob');
    await tenant.post(`/v1/calls/${id}/participants`, phones(CAROL));
    const carol = await exchange.phone(CAROL);

    bob.sip.hangUp();
    await tenant.untilCall(id, (call) => call.participants[1].ended_at);
    expect((await tenant.get(`/v1/calls/${id}`)).status).toBe('in_progress');
    carol.invite.reject(486);

    await alice.ended();
    expect((await tenant.rated(id)).participants).toMatchObject([
      { end_reason: 'hangup', end_initiator: 'system' },
      { end_reason: 'hangup', end_initiator: 'remote' },
      { status: 'busy' },
    ]);
  });

  test('a call is answered when any two can talk, and is busy when the one that it was for is', async () => {
    const exchange = await openExchange(stack);
    const three = await tenant.post('/v1/calls', phones(BUSY, ALICE, BOB));
    const alice = (await exchange.phone(ALICE)).answer('alice');
    await (await exchange.phone(BOB)).answer('bob').hears('alice');
    await tenant.answered(three.id);
    alice.sip.hangUp();
    expect(await tenant.rated(three.id)).toMatchObject({ status: 'completed', end_initiator: 'remote' });

    const browser = { transport: 'webrtc', identity: 'agent' };
    const two = await tenant.post('/v1/calls', { participants: [browser, ...phones(BUSY).participants] });
    expect(await tenant.rated(two.id)).toMatchObject({ to: BUSY, status: 'busy', cost_micros: 0 });
  });

  test('a call for a browser alone is 201, on a repeat too, and its token is in that reply only', async () => {
    const body = { participants: [{ transport: 'webrtc', identity: 'tab-1' }], timeout_secs: 1 };
    const create = () => tenant.send('POST', '/v1/calls', body, { 'idempotency-key': 'browser' });
    const [first, second] = [await create(), await create()];

    expect([first.status, second.status, second.body]).toEqual([201, 201, first.body]);
    expect(first.body.participants[0]).toMatchObject({
      identity: 'tab-1',
      access: { token: expect.any(String) },
    });
    expect(await tenant.rated(first.body.id)).toMatchObject({
      status: 'no_answer',
      participants: [{ access: null }],
    });
    const events = await tenant.all(`/v1/calls/${first.body.id}/events`);
    expect(JSON.stringify(events)).not.toContain(first.body.participants[0].access.token);
  });

  test.each([
    [phones('911'), 'at 0.identity: must be a phone number'],
    [{ participants: [{ transport: 'sip', identity: ALICE }] }, "must be a device's id"],
    [{ participants: [{ transport: 'webrtc', identity: '<b>' }] }, 'must be 1 to 128 letters'],
    [{ ...phones(ALICE), to: BOB }, 'to cannot be given beside participants'],
  ])('%j is refused', async (body, says) => {
    expect((await tenant.send('POST', '/v1/calls', body)).body.error.message).toContain(says);
  });
});

describe('conferences', () => {
  const eventsOf = async (id: string) =>
    (await tenant.all('/v1/events?type=conference.*'))
      .filter(({ data }) => data.id === id)
      .map(({ type }) => type)
      .reverse();

  test('calls on two gateways meet under a name, come and go, and are all ended by one command', async () => {
    const exchange = await openExchange(stack);
    const second = await stack.spawnApp('media-gateway');
    onTestFinished(second.stop);
    const [{ id: numberId }] = await tenant.all('/v1/numbers');
    const standup = { type: 'conference', name: 'standup' };
    await tenant.patch(`/v1/numbers/${numberId}`, { inbound: standup });

    const alice = await exchange.call(tenant.number, 'alice');
    await alice.hears();
    const bob = await exchange.call(tenant.number, 'bob', { from: BOB, gateway: second.port });
    await tenant.dial(CAROL, { on_answer: { ...standup, muted: true } });
    const carol = (await exchange.phone(CAROL)).answer('carol');
    const { id: davesCall } = await tenant.dial(DAVE, { on_answer: { type: 'conference', name: 'another' } });
    const dave = (await exchange.phone(DAVE)).answer('dave');
    await Promise.all([alice.hears('bob'), bob.hears('alice'), carol.hears('alice', 'bob'), dave.hears()]);

    await tenant.post(`/v1/calls/${davesCall}/transfer`, { destination: standup });
    alice.sip.hangUp();
    await Promise.all([bob.hears('dave'), dave.hears('bob')]);
    const [conference, ...others] = await tenant.all('/v1/conferences?status=in_progress');
    expect([conference.name, conference.members.length, others]).toEqual(['standup', 3, []]);

    expect(await tenant.post(`/v1/conferences/${conference.id}/end`)).toMatchObject({ status: 'completed' });
    await Promise.all([bob, carol, dave].map((handset) => handset.ended()));
    await until(async () => (await eventsOf(conference.id)).includes('conference.ended'));
    expect(await eventsOf(conference.id)).toEqual(
      ['started', ...Array(4).fill('joined'), ...Array(4).fill('left'), 'ended'].map(
        (type) => `conference.${type}`,
      ),
    );
  });

  test('one whose gateway has died is taken over by the next call to join it', async () => {
    const exchange = await openExchange(stack);
    const doomed = await stack.spawnApp('media-gateway');
    onTestFinished(doomed.stop);
    const [{ id: numberId }] = await tenant.all('/v1/numbers');
    await tenant.patch(`/v1/numbers/${numberId}`, { inbound: { type: 'conference', name: 'crash' } });
    await (await exchange.call(tenant.number, 'alice', { gateway: doomed.port })).hears();
    process.kill(doomed.pid, 'SIGKILL');
    await doomed.exited;

    const [bob, carol] = [
      await exchange.call(tenant.number, 'bob'),
      await exchange.call(tenant.number, 'carol'),
    ];
    await Promise.all([bob.hears('carol'), carol.hears('bob')]);
    const members = async () => (await tenant.get('/v1/conferences?name=crash')).data[0].members.length;
    await until(async () => (await members()) === 2, { timeoutMs: 45_000 });
  });
});

describe('a batch', () => {
  test('each call is admitted or refused by itself, in order, and the queue is counted', async () => {
    const own = await Tenant.ready(stack);
    await own.configure({ quota: { concurrent_call_cap: 2 } });
    const call = (to: string) => ({ from: own.number, to });
    await own.rated((await own.dial(BUSY)).id);
    const calls = [
      call(NEVER_ANSWERS),
      call('nonsense'),
      call('+861012345678'),
      call('911'),
      call(NEVER_ANSWERS),
      call(BUSY),
    ];

    const { status, body } = await own.send('POST', '/v1/calls/batch', { calls });

    expect([status, body.accepted, body.refused]).toEqual([202, 2, 4]);
    expect(body.data.map(({ call, error }: any) => call?.status ?? error.code)).toEqual([
      ...['queued', 'validation_failed', 'destination_not_rated', 'validation_failed', 'queued'],
      'concurrent_call_cap_exceeded',
    ]);
    await until(async () => (await own.get('/v1/calls/queue/stats')).active === 2);
    expect(await own.get('/v1/calls/queue/stats')).toEqual({
      waiting: 0,
      active: 2,
      in_progress: 0,
      completed: 0,
      failed: 1,
    });
    await own.endAllCalls();
  });

  test('500 calls are each dialled once, and 501 are refused whole', async () => {
    const own = await Tenant.ready(stack, 100_000_000);
    await own.configure({ quota: { concurrent_call_cap: null } });
    const calls = Array.from({ length: 500 }, () => ({ from: own.number, to: BUSY }));
    expect(await own.refusal('POST', '/v1/calls/batch', { calls: [...calls, calls[0]] })).toBe(
      '400 validation_failed',
    );

    expect((await own.post('/v1/calls/batch', { calls })).accepted).toBe(500);

    await until(async () => (await own.get('/v1/calls/queue/stats')).failed === 500, {
      timeoutMs: 60_000,
      intervalMs: 500,
    });
    expect(new Set((await own.all('/v1/calls')).map((call) => call.status))).toEqual(new Set(['busy']));
  });
});
