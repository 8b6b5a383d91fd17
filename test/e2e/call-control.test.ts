import { afterAll, describe, expect, onTestFinished, test } from 'vitest';
import { wavTone } from '../support/audio.js';
import { ALICE, BOB, CAROL, DAVE, EXCHANGE_RATE_MICROS, openExchange } from '../support/exchange.js';
import { type Handset, TONES } from '../support/handset.js';
import { serve } from '../support/http-server.js';
import { sharedStack } from '../support/stack.js';
import { expectedCost, operator, Tenant } from '../support/tenants.js';
import { until } from '../support/wait.js';

const stack = sharedStack();
const tenant = await Tenant.ready(stack);
await tenant.configure({ quota: { prefixes_blocked: ['+35196'] } });
const BLOCKED = '+351960000001';

afterAll(async () => {
  await until(async () => (await tenant.balance()).held_micros === 0);
  expect(await operator(stack).get('/admin/v1/ledger/audit')).toEqual({ ok: true, discrepancies: [] });
});

/** Alice, the customer, is connected to Bob, the agent. */
async function conversation(trunk: object = {}) {
  const exchange = await openExchange(stack, trunk);
  const { id } = await tenant.dial(ALICE, { on_answer: { type: 'dial', to: [BOB] } });
  const alice = (await exchange.phone(ALICE)).answer('alice');
  const bob = (await exchange.phone(BOB)).answer('bob');
  await bob.hears('alice');
  const command = (name: string, body?: object) => tenant.post(`/v1/calls/${id}/${name}`, body);
  const transfers = (type: string) => until(async () => (await tenant.details(id, type, 'transfer'))[0]);
  return { exchange, id, alice, bob, command, transfers };
}

const talk = (a: Handset, aVoice: keyof typeof TONES, b: Handset, bVoice: keyof typeof TONES) =>
  Promise.all([a.hears(bVoice), b.hears(aVoice)]);

describe('hold', () => {
  test('a held party is told so, is cut off both ways, can be played music, and comes back', async () => {
    const { id, alice, bob, command } = await conversation();
    const music = await serve((_, response) => response.end(wavTone(TONES.dave, 30_000)));

    const { participants } = await command('hold');
    expect([participants[0].on_hold, participants[1].on_hold, alice.media?.heldByPeer]).toEqual([
      true,
      false,
      true,
    ]);
    await command('play', { url: music.url, participant_id: participants[0].id });
    await Promise.all([alice.hears('dave'), bob.hears()]);

    await command('play/stop');
    await command('resume');
    await talk(alice, 'alice', bob, 'bob');
    await bob.sip.hold();
    await bob.sip.resume();
    await alice.hears('bob');
    const [hold, resumed] = [
      await tenant.details(id, 'call.hold', 'hold'),
      await tenant.details(id, 'call.resumed', 'hold'),
    ];
    const both = [
      { participant_id: participants[0].id, by: 'api' },
      { participant_id: participants[1].id, by: 'remote' },
    ];
    expect([hold, resumed]).toEqual([both, both]);
  });

  test('it is refused for a call that is not answered, and for a stranger to the call', async () => {
    await openExchange(stack);
    const { id } = await tenant.dial(ALICE);
    expect(await tenant.refusal('POST', `/v1/calls/${id}/hold`)).toBe('409 call_not_active');
    expect(await tenant.refusal('POST', `/v1/calls/${id}/hold`, { participant_id: 'leg_1' })).toBe(
      '404 not_found',
    );
  });
});

describe('digits', () => {
  test.each(['rfc4733', 'info', 'inband'] as const)(
    'by %s they are sent, reported once, and passed on',
    async (method) => {
      const { id, alice, bob, command } = await conversation({ dtmf_mode: method });

      await command('dtmf', { digits: '11#' });
      await alice.press('5', method);

      await until(() => alice.digits.length >= 3 && bob.digits.length >= 1);
      await talk(alice, 'alice', bob, 'bob');
      expect([alice.digits, bob.digits]).toEqual([
        ['1', '1', '#'].map((digit) => `${digit} ${method}`),
        [`5 ${method}`],
      ]);
      expect(await tenant.details(id, 'call.dtmf', 'dtmf')).toMatchObject([{ digit: '5', method }]);
    },
  );

  test('a press that comes in two ways is one digit, and a command may choose its own way', async () => {
    const { id, alice, command } = await conversation();
    await Promise.all([alice.press('7', 'rfc4733'), alice.press('7', 'info')]);
    await command('dtmf', { digits: 'a', method: 'info' });

    await until(() => alice.digits.includes('A info'));
    expect(await tenant.details(id, 'call.dtmf', 'dtmf')).toMatchObject([{ digit: '7' }]);
    expect(await tenant.refusal('POST', `/v1/calls/${id}/dtmf`, { digits: '1x' })).toBe(
      '400 validation_failed',
    );
  });
});

describe('transfer by the API', () => {
  test('blind: the customer hears ringback, then the target; the agent is dropped, and each leg pays its own time', async () => {
    const { exchange, id, alice, bob, command, transfers } = await conversation();

    await command('transfer', { to: CAROL });
    const carol = await exchange.phone(CAROL);
    carol.invite.ring();
    await Promise.all([alice.hears('ringback'), bob.hears()]);
    expect(await tenant.refusal('POST', `/v1/calls/${id}/transfer`, { to: DAVE })).toBe(
      '409 resource_in_use',
    );
    carol.answer('carol');
    await bob.ended();
    await talk(alice, 'alice', carol, 'carol');
    carol.sip.hangUp();

    const { participants } = await tenant.rated(id);
    expect(participants).toMatchObject(
      participants.map((leg: any) => expectedCost(leg, EXCHANGE_RATE_MICROS)),
    );
    expect(participants[1]).toMatchObject({ end_reason: 'transferred', end_initiator: 'api' });
    expect(await transfers('call.transferred')).toMatchObject({
      participant_id: participants[0].id,
      target_id: participants[2].id,
    });
  });

  test('one that is refused, or finds the target busy, leaves the call as it was', async () => {
    const { exchange, id, alice, bob, command } = await conversation();

    expect(await tenant.refusal('POST', `/v1/calls/${id}/transfer`, { to: BLOCKED })).toBe(
      '403 destination_blocked',
    );
    expect(await tenant.refusal('POST', `/v1/calls/${id}/transfer`, {})).toBe('400 validation_failed');
    await command('transfer', { to: CAROL });
    (await exchange.phone(CAROL)).invite.reject(486);

    await talk(alice, 'alice', bob, 'bob');
    const failures = await tenant.details(id, 'call.transfer_failed', 'transfer');
    expect(failures.map((failure) => failure.failure_reason)).toEqual(['not_admitted', 'busy']);
    expect(await tenant.refusal('POST', `/v1/calls/${id}/transfer/complete`)).toBe('409 call_not_active');
  });

  test.each(['complete', 'hang up'])(
    'attended: the agent speaks to the target first, and may then %s',
    async (how) => {
      const { exchange, alice, bob, command } = await conversation();

      await command('transfer', { to: CAROL, mode: 'attended' });
      const carol = (await exchange.phone(CAROL)).answer('carol');
      await Promise.all([talk(bob, 'bob', carol, 'carol'), alice.hears()]);
      if (how === 'complete') await command('transfer/complete');
      else bob.sip.hangUp();

      await bob.ended();
      await talk(alice, 'alice', carol, 'carol');
    },
  );

  test.each(['is canceled', 'is hung up by the target'])(
    'an attended one that %s gives the customer back',
    async (how) => {
      const { exchange, alice, bob, command, transfers } = await conversation();
      await command('transfer', { destination: { type: 'dial', to: [CAROL] }, mode: 'attended' });
      const carol = (await exchange.phone(CAROL)).answer('carol');
      await bob.hears('carol');

      if (how === 'is canceled') await command('transfer/cancel');
      else carol.sip.hangUp();

      await carol.ended();
      await talk(alice, 'alice', bob, 'bob');
      expect((await transfers('call.transfer_failed')).failure_reason).toBe(
        how === 'is canceled' ? 'canceled' : 'hangup',
      );
    },
  );

  test('when the agent has left and the target does not answer, the call ends', async () => {
    const { exchange, id, alice, bob, command } = await conversation();
    await command('transfer', { to: CAROL });
    const carol = await exchange.phone(CAROL);
    bob.sip.hangUp();
    await tenant.untilCall(id, (call) => call.participants[1].status === 'completed');
    expect(alice.end).toBeUndefined();

    carol.invite.reject(480);
    expect(await alice.ended()).toMatchObject({ reason: 'hung_up', by: 'remote' });
  });

  test('a call that is still ringing is sent on without being answered', async () => {
    const exchange = await openExchange(stack);
    const alice = await exchange.call(tenant.number, 'alice');
    await tenant.post(`/v1/calls/${(await tenant.ringingInbound()).id}/transfer`, { to: BOB });
    const bob = await exchange.phone(BOB);
    expect(alice.answered).toBe(false);
    await talk(alice, 'alice', bob.answer('bob'), 'bob');
  });
});

describe('transfer by REFER', () => {
  const notified = (exchange: { received: string[] }) =>
    exchange.received
      .filter((text) => text.startsWith('NOTIFY'))
      .map((text) => /\r\n\r\nSIP\/2.0 (\d+)/.exec(text)?.[1]);

  test("attended: the agent's two calls become one between the other parties, and both records go on", async () => {
    const { exchange, id, alice, bob, transfers } = await conversation();
    const consultation = await tenant.dial(BOB, { on_answer: { type: 'dial', to: [CAROL] } });
    const bobAgain = (await exchange.phone(BOB)).answer('bob');
    const carol = (await exchange.phone(CAROL)).answer('carol');
    await carol.hears('bob');
    const { callId, tags } = bobAgain.sip;
    const replacing = (toTag?: string) =>
      `sip:${CAROL}@127.0.0.1?Replaces=${encodeURIComponent(`${callId};to-tag=${toTag};from-tag=${tags?.local}`)}`;

    expect(await exchange.refer(bob, replacing('wrong'))).toBe(202);
    await until(() => notified(exchange).includes('481'));
    expect(await exchange.refer(bob, replacing(tags?.remote))).toBe(202);

    await Promise.all([bob.ended(), bobAgain.ended(), talk(alice, 'alice', carol, 'carol')]);
    expect([notified(exchange).at(-1), (await transfers('call.transferred')).by]).toEqual(['200', 'remote']);
    expect(await tenant.get(`/v1/calls/${consultation.id}`)).toMatchObject({
      status: 'in_progress',
      bridged_call_ids: [id],
    });
    alice.sip.hangUp();
    await carol.ended();
    expect((await tenant.rated(consultation.id)).participants).toMatchObject([
      { end_reason: 'transferred' },
      { end_reason: 'hangup' },
    ]);
  });

  test("it reaches nothing that admission, the tenant's routes or the trunk's settings forbid", async () => {
    const { exchange, alice, bob } = await conversation();
    const route = await tenant.post('/v1/routes', {
      name: 'No',
      direction: 'outbound',
      to_pattern: DAVE,
      destination: { type: 'reject' },
    });
    onTestFinished(() => tenant.ok('DELETE', `/v1/routes/${route.id}`));

    const statuses = [];
    for (const user of [BLOCKED, DAVE, '911', 'nobody'])
      statuses.push(await exchange.refer(bob, `sip:${user}@127.0.0.1`));
    await talk(alice, 'alice', bob, 'bob');
    expect([statuses, exchange.invited.length]).toEqual([[403, 603, 404, 404], 2]);

    const strict = await conversation({ allow_transfers: false, priority: 1 });
    expect(await strict.exchange.refer(strict.bob, `sip:${CAROL}@127.0.0.1`)).toBe(403);
  });
});

describe('bridge', () => {
  test('calls on two gateways hear each other and their digits, and end together', async () => {
    const exchange = await openExchange(stack);
    const second = await stack.spawnApp('media-gateway');
    onTestFinished(second.stop);
    const answered = async () =>
      (await tenant.post(`/v1/calls/${(await tenant.ringingInbound()).id}/answer`)).id;
    const alice = await exchange.call(tenant.number, 'alice');
    const first = await answered();
    const bob = await exchange.call(tenant.number, 'bob', { from: BOB, gateway: second.port });
    const bridge = async (body: object) => tenant.refusal('POST', `/v1/calls/${first}/bridge`, body);
    expect(await bridge({ call_id: (await tenant.ringingInbound()).id })).toBe('409 call_not_active');
    const other = await answered();

    expect((await tenant.post(`/v1/calls/${first}/bridge`, { call_id: other })).bridged_call_ids).toEqual([
      other,
    ]);
    await talk(alice, 'alice', bob, 'bob');
    await alice.press('3', 'rfc4733');
    await until(() => bob.digits.includes('3 rfc4733'));
    expect([await bridge({ call_id: other }), await bridge({ call_id: first })]).toEqual([
      '409 resource_in_use',
      '400 validation_failed',
    ]);

    bob.sip.hangUp();
    await alice.ended();
    expect(await tenant.rated(first)).toMatchObject({
      end_reason: 'hangup',
      participants: [{ identity: ALICE }],
    });
  });

  test("another tenant's call is not there to be bridged", async () => {
    const { id } = await conversation();
    const stranger = await Tenant.ready(stack);
    const own = await stranger.dial('+15005550101');
    expect(await stranger.refusal('POST', `/v1/calls/${own.id}/bridge`, { call_id: id })).toBe(
      '404 not_found',
    );
    await stranger.endAllCalls();
  });
});

describe('trunks', () => {
  test('a full pool gives 429 to the API and 503 to the carrier, until a channel is free', async () => {
    const exchange = await openExchange(stack, { channels: { api: 1, inbound: 1 } });
    const { id } = await tenant.dial(ALICE);
    const { status, body, headers } = await tenant.send('POST', '/v1/calls', {
      from: tenant.number,
      to: BOB,
    });
    expect([status, body.error.code, headers['retry-after']]).toEqual([429, 'channels_exhausted', '1']);
    await tenant.dial(BOB, { pool: 'campaign' });

    const ringing = await exchange.call(tenant.number, 'carol');
    await until(() => ringing.rang);
    expect(await (await exchange.call(tenant.number, 'dave')).ended()).toMatchObject({ status: 503 });

    await tenant.post(`/v1/calls/${id}/end`);
    expect((await tenant.dial(CAROL)).status).toBe('queued');
    await tenant.endAllCalls();
  });

  test('a PBX gets its account in From, national numbers, and its calls to the extension ring a number', async () => {
    const account = { username: '2000', password: 'secret', from_user: '2000', domain: 'pbx.test' };
    const exchange = await openExchange(stack, {
      ...account,
      number_format: 'national',
      country: 'PT',
      inbound_number: tenant.number,
    });

    await tenant.dial(BOB, { headers: { 'User-to-User': '00ff' } });
    const { invite } = await exchange.phone('910000002');
    expect([
      invite.from.uriText,
      invite.uri.host,
      invite.header('P-Asserted-Identity'),
      invite.header('User-to-User'),
    ]).toEqual([
      ...['sip:2000@pbx.test', 'pbx.test'],
      ...[`<sip:00${tenant.number.slice(1)}@pbx.test>`, '00ff'],
    ]);

    await exchange.call('2000', 'alice', { from: '910000001' });
    expect(await tenant.ringingInbound()).toMatchObject({ from: ALICE, to: tenant.number });
    await tenant.endAllCalls();
  });
});
