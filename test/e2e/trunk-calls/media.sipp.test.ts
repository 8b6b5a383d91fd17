import { expect, onTestFinished, test } from 'vitest';
import { openPhone } from '../../media/phone.js';
import { dominantFrequency } from '../../support/audio.js';
import { audio, callee, caller, CUE, maybe, receive, serve } from '../../support/sipp-scenario.js';
import { sharedStack } from '../../support/stack.js';
import { until } from '../../support/wait.js';
import { carrierWorld, expectBilled, INBOUND_RATE_MICROS, rtpPortIn, TRUNK_RATE_MICROS } from './world.js';

const stack = sharedStack();

type Phone = Awaited<ReturnType<typeof openPhone>>;

const audioAt = ({ negotiated }: Phone, lines: string[] = []) =>
  audio({ ...negotiated.remote, types: `${negotiated.payloadType}`, lines });
const hears = (phone: Phone, hz: number) =>
  until(async () => dominantFrequency(await phone.listen(10)) === hz);

test('early media is played and acknowledged, the 200 switches it, and billing starts there', async (context) => {
  const { newNumber, trunkTo, callIn, routeTo, settled } = await carrierWorld(stack, context);
  const [calling, announcement, called] = [await openPhone(), await openPhone(), await openPhone('PCMA')];
  const to = newNumber();
  const carrier = await trunkTo(to, [
    callee.invited(),
    [
      callee.respond(183, { headers: { Require: '100rel', RSeq: '41' }, body: audioAt(announcement) }),
      serve('PRACK'),
    ],
    [CUE, callee.respond(200, { body: audioAt(called) }), receive('ACK'), serve('BYE')],
  ]);
  await routeTo({ type: 'dial', to: [to] });
  const sipp = await callIn([
    caller.invite({ body: audioAt(calling) }),
    maybe(100, 180, 183),
    caller.answered(),
    CUE,
    caller.hangUp(2),
  ]);

  const carrierPort = rtpPortIn(await carrier.first('INVITE'));
  announcement.sing(carrierPort, 700);
  await hears(calling, 700);
  expect([(await carrier.first('PRACK')).header('RAck'), await sipp.received(200)]).toEqual([
    '41 1 INVITE',
    [],
  ]);
  announcement.hush();
  const answeredMs = Date.now();
  await carrier.cue();
  calling.sing(rtpPortIn(await sipp.first(200)), 300);
  called.sing(carrierPort, 1100);
  await Promise.all([hears(calling, 1100), hears(called, 300)]);
  await sipp.cue();

  await Promise.all([sipp.done(), carrier.done()]);
  const { participants } = await settled();
  for (const [index, rate] of [INBOUND_RATE_MICROS, TRUNK_RATE_MICROS].entries()) {
    expect(Date.parse(participants[index].answered_at)).toBeGreaterThanOrEqual(answeredMs);
    expectBilled(participants[index], rate);
  }
});

test('a peer behind a NAT is reached where it sends from, and its RTP is latched once for each negotiation', async (context) => {
  const { tenant, newNumber, trunkTo, callIn, routeTo } = await carrierWorld(stack, context);
  const [phone, intruder, moved, far] = [
    await openPhone(),
    await openPhone(),
    await openPhone(),
    await openPhone(),
  ];
  const to = newNumber();
  const carrier = await trunkTo(to, [callee.answers({ body: audioAt(far) }), serve('BYE')]);
  await routeTo({ type: 'dial', to: [to] });
  const hidden = (branch: string, port?: number) => ({
    headers: {
      Via: `SIP/2.0/UDP 127.0.0.9:5062;rport;branch=z9hG4bK[pid]${branch}`,
      Contact: '<sip:sipp@127.0.0.9:5062>',
    },
    body: port === undefined ? '' : audio({ address: '127.0.0.9', port }),
  });
  const sipp = await callIn([
    [caller.invite(hidden('a', 30000)), caller.answered(), CUE],
    [
      caller.request('INVITE', 2, hidden('b', 30002)),
      receive(200),
      caller.request('ACK', 2, hidden('c')),
      serve('BYE'),
    ],
  ]);

  const ok = await sipp.first(200);
  expect(ok.header('Via')).toMatch(new RegExp(`rport=${sipp.address.port};.*received=127.0.0.1`));
  far.sing(rtpPortIn(await carrier.first('INVITE')), 1100);
  phone.sing(rtpPortIn(ok), 300);
  await Promise.all([hears(phone, 1100), hears(far, 300)]);
  intruder.sing(rtpPortIn(ok), 700);
  expect(dominantFrequency(await far.listen(25))).toBe(300);
  phone.hush();
  expect([dominantFrequency(await far.listen(25)) === 700, intruder.packets]).toEqual([false, []]);
  intruder.hush();

  await sipp.cue();
  await until(async () =>
    (await sipp.received(200)).some((response) => response.header('CSeq') === '2 INVITE'),
  );
  moved.sing(rtpPortIn(ok), 500);
  await Promise.all([hears(moved, 1100), hears(far, 500)]);
  await tenant.endAllCalls();
  await Promise.all([sipp.done(), carrier.done()]);
});

test('a call whose RTP stops is ended, unless it is on hold, and billed to its last packet', async (context) => {
  const gateway = await stack.spawnApp('media-gateway', { MEDIA_TIMEOUT_SECS: '2' });
  onTestFinished(() => gateway.stop());
  const reinvite = (cseq: number, body: string) => [
    caller.request('INVITE', cseq, { body }),
    receive(200),
    caller.request('ACK', cseq),
  ];
  const answered = async (
    steps: (phone: Phone) => Parameters<typeof holder.callIn>[0],
    { tenant, callIn }: typeof holder,
  ) => {
    const phone = await openPhone();
    const call = [caller.invite({ body: audioAt(phone) }), caller.answered(), steps(phone), serve('BYE')];
    const sipp = await callIn(call, { remotePort: gateway.port });
    const { id } = await tenant.ringingInbound();
    await tenant.post(`/v1/calls/${id}/answer`);
    return { id, sipp, phone };
  };
  const [holder, vanisher] = [await carrierWorld(stack, context), await carrierWorld(stack, context)];
  const held = await answered(
    (phone) => [reinvite(2, audioAt(phone, ['a=inactive'])), CUE, reinvite(3, audioAt(phone))],
    holder,
  );
  await holder.tenant.untilCall(held.id, ({ participants }) => participants[0].on_hold);

  const { sipp, phone } = await answered(() => [], vanisher);
  phone.sing(rtpPortIn(await sipp.first(200)), 300);
  await phone.listen(25);
  phone.hush();
  const hushedMs = Date.now();

  await sipp.done();
  const call = await vanisher.settled();
  expect(call.end_reason).toBe('media_timeout');
  // Had the wait been billed, the end would be two seconds later.
  expect(Date.parse(call.ended_at)).toBeLessThan(hushedMs + 1500);
  expectBilled(call, INBOUND_RATE_MICROS);

  expect(await holder.tenant.get(`/v1/calls/${held.id}`)).toMatchObject({ status: 'in_progress' });
  await held.sipp.cue();
  await held.sipp.done();
  expect(await holder.settled()).toMatchObject({ end_reason: 'media_timeout' });
});
