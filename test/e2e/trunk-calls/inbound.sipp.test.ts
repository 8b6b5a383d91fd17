import { once } from 'node:events';
import { describe, expect, test } from 'vitest';
import { serve as serveHttp } from '../../support/http-server.js';
import { callee, caller, CUE, maybe, receive, serve } from '../../support/sipp-scenario.js';
import { sharedStack } from '../../support/stack.js';
import { addTrunk } from '../../support/tenants.js';
import { udpPeer } from '../../support/udp-peer.js';
import { until } from '../../support/wait.js';
import { carrierWorld, expectBilled, INBOUND_RATE_MICROS, TRUNK_RATE_MICROS } from './world.js';

const stack = sharedStack();

test('a number is read in every spelling, by its trunk’s settings, and an anonymous caller is still a call', async (context) => {
  const { tenant, callIn, routeTo } = await carrierWorld(stack, context);
  await routeTo({ type: 'reject', reason: 'busy' });
  const hosts = { e164: '127.0.1.1', US: '127.0.1.2', GB: '127.0.1.3' };
  for (const [name, host] of Object.entries(hosts)) {
    await addTrunk(stack, '3319', '1', {
      host,
      ...(name !== 'e164' && { number_format: 'national', country: name }),
    });
    const peer = await udpPeer(stack, host);
    await until(async () => (await peer.invite('+13125550100')) === 404);
  }
  const sip = (user: string) => `sip:${user}@127.0.0.1`;
  const [digits, london] = [tenant.number.slice(1), '+442079460123'];
  const spellings = [
    { host: hosts.e164, uri: sip(tenant.number), from: sip(london) },
    { host: hosts.e164, uri: sip(digits), from: sip('442079460123') },
    { host: hosts.e164, uri: sip(`00${digits}`), from: sip('00442079460123') },
    {
      host: hosts.e164,
      uri: `tel:+1-${digits.slice(1, 4)}-${digits.slice(4)}`,
      from: 'tel:+44-20-7946-0123',
    },
    { host: hosts.e164, uri: `${sip(`%2B${digits};npdi`)};user=phone`, from: `${sip(london)};user=phone` },
    { host: hosts.e164, uri: sip('account'), to: sip(tenant.number), from: sip(london) },
    { host: hosts.US, uri: sip(digits.slice(1)), from: sip('011442079460123') },
    { host: hosts.GB, uri: sip(`00${digits}`), from: sip('02079460123') },
    { host: hosts.e164, uri: sip(tenant.number), from: 'sip:anonymous@anonymous.invalid' },
  ];

  for (const { host, uri, to = uri, from } of spellings) {
    const headers = { From: `<${from}>;tag=sipp`, To: `<${to}>` };
    await (await callIn([caller.invite({ uri, headers }), caller.refused(486)], { host })).done();
  }

  const calls = (await tenant.all('/v1/calls')).reverse();
  expect(calls.map(({ to, from }) => [to, from])).toEqual(
    spellings.map(({ from }) => [tenant.number, from.includes('anonymous') ? 'anonymous' : london]),
  );
});

test('a CANCEL while the call is being routed dials nothing, and frees the hold', async (context) => {
  const { tenant, newNumber, trunkTo, callIn, routeTo, settled } = await carrierWorld(stack, context);
  const to = newNumber();
  const carrier = await trunkTo(to, callee.answers());
  const asked = Promise.withResolvers<() => Promise<unknown>>();
  const dial = { type: 'dial', to: [to] };
  const router = await serveHttp((_, response) => {
    const closed = once(response, 'close');
    asked.resolve(() => (response.end(JSON.stringify(dial)), closed));
  });
  await routeTo({ type: 'http_router', url: router.url, timeout_secs: 15, fallback: dial });

  const sipp = await callIn([
    caller.invite(),
    maybe(100, 180),
    CUE,
    caller.cancel(),
    maybe(180),
    receive(200),
    caller.refused(487),
  ]);
  const answerLate = await asked.promise;
  expect((await tenant.balance()).held_micros).toBeGreaterThan(0);
  await sipp.cue();
  await sipp.done();
  await answerLate();

  expect(await settled()).toMatchObject({
    status: 'canceled',
    cost_micros: 0,
    participants: [{ direction: 'inbound' }],
  });
  expect(await carrier.received()).toEqual([]);
});

test.concurrent('an INVITE that comes twice is one call, billed once', async (context) => {
  const { tenant, callIn, settled } = await carrierWorld(stack, context);
  const twice = [caller.invite(), maybe(100), receive(180), caller.invite()];
  const sipp = await callIn([twice, caller.answered(), CUE, caller.hangUp(2)], { args: ['-nr'] });
  await until(async () => (await sipp.received(180)).length === 2);

  await tenant.post(`/v1/calls/${(await tenant.ringingInbound()).id}/answer`);
  await sipp.first(200);
  await sipp.cue();

  await sipp.done();
  expectBilled(await settled(), INBOUND_RATE_MICROS);
  expect(await tenant.all('/v1/billing/ledger?kind=call')).toHaveLength(1);
});

describe.concurrent('a REFER from a trunk', () => {
  /** A caller is put through to a carrier, which refers it to a number behind another trunk. */
  async function referred(context: Parameters<typeof carrierWorld>[1], { blocked }: { blocked: boolean }) {
    const { tenant, newNumber, trunkTo, callIn, routeTo, settled } = await carrierWorld(stack, context);
    const [to, elsewhere] = [newNumber(), newNumber()];
    if (blocked) await tenant.configure({ quota: { prefixes_blocked: [elsewhere.slice(1)] } });
    const target = await trunkTo(elsewhere, [callee.answers(), serve('BYE')], {}, '0.12');
    const refer = callee.request('REFER', 1, {
      headers: { 'Refer-To': `<sip:${elsewhere}@127.0.0.1:${target.address.port}>` },
    });
    const outcome = blocked ? receive(403) : [receive(202), serve('NOTIFY'), serve('NOTIFY')];
    const carrier = await trunkTo(to, [callee.answers(), CUE, refer, outcome, serve('BYE')]);
    await routeTo({ type: 'dial', to: [to] });

    const sipp = await callIn([caller.invite(), caller.answered(), CUE, caller.hangUp(2)]);
    await sipp.first(200);
    await carrier.cue();
    await carrier.first(blocked ? 403 : 'BYE');
    await sipp.cue();
    await Promise.all([sipp.done(), carrier.done()]);
    return { carrier, target, elsewhere, call: await settled() };
  }

  test('is followed to an allowed number, reported by NOTIFY, and billed', async (context) => {
    const { carrier, target, elsewhere, call } = await referred(context, { blocked: false });

    await target.done();
    expect((await carrier.received('NOTIFY')).at(-1)!.body).toContain('SIP/2.0 200');
    expect(call.participants).toMatchObject([{}, { end_reason: 'transferred' }, { identity: elsewhere }]);
    for (const [index, rate] of [INBOUND_RATE_MICROS, TRUNK_RATE_MICROS, 120_000].entries()) {
      expectBilled(call.participants[index], rate);
    }
  });

  test('reaches nothing when admission refuses the number, and the call goes on', async (context) => {
    const { target, call } = await referred(context, { blocked: true });

    expect(call.participants).toMatchObject([
      { end_reason: 'hangup', end_initiator: 'remote' },
      { status: 'completed' },
    ]);
    expect(await target.received()).toEqual([]);
  });
});
