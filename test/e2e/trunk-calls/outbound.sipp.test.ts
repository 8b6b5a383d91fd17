import { describe, expect, test } from 'vitest';
import { audio, callee, CUE, receive, reply, serve } from '../../support/sipp-scenario.js';
import { sharedStack } from '../../support/stack.js';
import { operator } from '../../support/tenants.js';
import { until } from '../../support/wait.js';
import { carrierWorld, expectBilled, TRUNK_RATE_MICROS } from './world.js';

const stack = sharedStack();
const ONE_SECOND = { time_limit_secs: 1 };
/** It stays to the end, or the INVITE’s repeats could reach another test’s SIPp on its port. */
const SAYS_NOTHING = [receive('INVITE'), CUE];
const TALKS = [callee.answers(), serve('BYE')];

describe.concurrent('an answer that is not wanted', () => {
  test('a 200 that crosses our CANCEL gets ACK and BYE, and nothing is billed', async (context) => {
    const { tenant, newNumber, trunkTo, settled } = await carrierWorld(stack, context);
    const to = newNumber();
    const crossing = [serve('CANCEL'), callee.respond(200, { body: audio() }), receive('ACK'), serve('BYE')];
    const carrier = await trunkTo(to, [callee.invited(), callee.respond(180), crossing]);

    const { id } = await tenant.dial(to);
    await tenant.untilCall(id, ({ status }) => status === 'ringing');
    await tenant.post(`/v1/calls/${id}/end`);

    await carrier.done();
    expect(await settled()).toMatchObject({ status: 'canceled', answered_at: null, cost_micros: 0 });
  });

  test('a second 200 from a fork gets ACK and BYE, and only the first is billed', async (context) => {
    const { tenant, newNumber, trunkTo, settled } = await carrierWorld(stack, context);
    const to = newNumber();
    const fork = [callee.respond(200, { body: audio() }, 'fork'), receive('ACK'), serve('BYE')];
    const carrier = await trunkTo(to, [callee.answers(), fork, CUE, callee.hangUp(1)]);

    const { id } = await tenant.dial(to);
    expect((await carrier.first('BYE')).header('To')).toMatch(/;tag=fork$/);
    await tenant.answered(id);
    await carrier.cue();

    await carrier.done();
    const { participants, end_initiator } = await settled();
    expect([participants.length, end_initiator]).toEqual([1, 'remote']);
    expectBilled(participants[0], TRUNK_RATE_MICROS);
  });
});

describe.concurrent('a trunk that does not put the call through', () => {
  test.for([408, 500, 503, 'silence'] as const)(
    '%s sends it to the next, at that trunk’s price',
    async (failure, context) => {
      const { tenant, newNumber, trunkTo, settled } = await carrierWorld(stack, context);
      const to = newNumber();
      const first = await trunkTo(to, failure === 'silence' ? SAYS_NOTHING : callee.refuses(failure), {
        priority: 1,
      });
      const second = await trunkTo(to, TALKS, { priority: 2 }, '0.12');

      await tenant.dial(to, ONE_SECOND);

      await Promise.all([first.first('INVITE'), second.done()]);
      expect(await settled()).toMatchObject({ status: 'completed', billed_seconds: 1, cost_micros: 2800 });
    },
  );

  test.for([
    [486, 'busy'],
    [603, 'rejected'],
    [404, 'unallocated_number'],
  ] as const)('%i is final, as %s', async ([status, reason], context) => {
    const { tenant, newNumber, trunkTo, settled } = await carrierWorld(stack, context);
    const to = newNumber();
    const first = await trunkTo(to, callee.refuses(status), { priority: 1 });
    const second = await trunkTo(to, TALKS, { priority: 2 });

    await tenant.dial(to);

    await first.done();
    expect(await settled()).toMatchObject({ end_reason: reason, cost_micros: 0 });
    expect(await second.received()).toEqual([]);
  });
});

describe.concurrent('a redirect from a trunk', () => {
  async function redirected(context: Parameters<typeof carrierWorld>[1], { blocked }: { blocked: boolean }) {
    const { tenant, newNumber, trunkTo, settled } = await carrierWorld(stack, context);
    const [to, elsewhere] = [newNumber(), newNumber()];
    if (blocked) await tenant.configure({ quota: { prefixes_blocked: [elsewhere.slice(1)] } });
    const target = await trunkTo(elsewhere, TALKS, {}, '0.12');
    const Contact = `<sip:${elsewhere}@127.0.0.1:${target.address.port}>`;
    const carrier = await trunkTo(to, callee.refuses(302, { headers: { Contact } }));
    await tenant.dial(to, ONE_SECOND);
    await carrier.done();
    return { target, elsewhere, call: await settled() };
  }

  test('is followed to an allowed number, and billed at that number’s rate', async (context) => {
    const { target, elsewhere, call } = await redirected(context, { blocked: false });

    await target.done();
    expect(call).toMatchObject({
      cost_micros: 2800,
      participants: [{ identity: elsewhere, status: 'completed' }],
    });
  });

  test('reaches nothing when admission refuses the number', async (context) => {
    const { target, call } = await redirected(context, { blocked: true });

    expect(call).toMatchObject({ status: 'failed', end_reason: 'not_admitted', cost_micros: 0 });
    expect(await target.received()).toEqual([]);
  });
});

test.concurrent('a number goes out in the trunk’s own format', async (context) => {
  const { tenant, newNumber, trunkTo } = await carrierWorld(stack, context);
  const to = newNumber();
  const carrier = await trunkTo(to, callee.refuses(486), { number_format: 'national', country: 'FR' });

  await tenant.dial(to);

  const invite = await carrier.first('INVITE');
  expect(invite.startLine).toContain(`sip:0${to.slice(3)}@`);
  expect(invite.header('From')).toContain(`sip:00${tenant.number.slice(1)}@`);
});

test.concurrent(
  'the ladder hides the carrier from the tenant, and credentials from everyone',
  async (context) => {
    const { tenant, newNumber, trunkTo, settled } = await carrierWorld(stack, context);
    const to = newNumber();
    const key = 'K'.repeat(40);
    const body = audio({ lines: [`a=crypto:1 AES_CM_128_HMAC_SHA1_80 inline:${key}`] }).replace(
      'RTP/AVP',
      'RTP/SAVP',
    );
    const carrier = await trunkTo(
      to,
      [
        callee.refuses(407, { headers: { 'Proxy-Authenticate': 'Digest realm="acme", nonce="n0nce"' } }),
        callee.answers({ headers: { Server: 'Acme SBC', 'X-Acme-Route': 'west' }, body }),
        [receive('BYE'), reply(200, { headers: { Reason: 'Q.850;cause=16;text="Acme"' } })],
      ],
      { username: 'acme-user', password: 'open sesame', domain: 'acme.invalid', srtp: true },
    );
    const ladderOf = (path: string, client: typeof tenant | ReturnType<typeof operator>, length: number) =>
      until(async () => {
        const ladder = await client.get(path);
        return ladder.messages.length >= length && ladder;
      });

    const { id } = await tenant.dial(to, { headers: { 'X-Ticket': '1042' } });
    await ladderOf(`/v1/calls/${id}/sip-flow`, tenant, 6);
    await tenant.post(`/v1/calls/${id}/end`);
    await carrier.done();
    const { participants } = await settled();

    const shown = await ladderOf(`/v1/calls/${id}/sip-flow`, tenant, 8);
    const steps = shown.messages.map(
      (message: any) => `${message.direction} ${message.method ?? message.status}`,
    );
    expect([...new Set(steps)]).toEqual([
      'sent INVITE',
      'received 407',
      'sent ACK',
      'received 200',
      'sent BYE',
    ]);
    expect(shown.messages[0]).toMatchObject({
      participant_id: participants[0].id,
      transport: 'udp',
      remote_address: null,
    });
    const callId = (await carrier.first('INVITE')).header('Call-ID');
    expect(JSON.stringify(shown)).not.toMatch(
      new RegExp(`acme|127\\.0\\.0|Scripted|tag=|inline|${callId}`, 'i'),
    );

    const whole = JSON.stringify(await operator(stack).get(`/admin/v1/calls/${id}/sip-flow`));
    for (const fact of [
      'Acme SBC',
      callId,
      `127.0.0.1:${carrier.address.port}`,
      'Proxy-Authorization: [removed]',
      'inline:[removed]',
    ]) {
      expect(whole).toContain(fact);
    }
    expect(whole).not.toMatch(/n0nce|response=|inline:[\w+/]/);
  },
);
