import { describe, expect, it } from 'vitest';
import { audio, callee, caller, maybe, receive, reply, serve } from '../../support/sipp-scenario.js';
import { until } from '../../support/wait.js';
import { agentFacingSipp } from './agent.js';

const HUNG_UP = { reason: 'hung_up', by: 'remote' };
const timer = (value: string) => ({
  headers: { Supported: 'timer', 'Session-Expires': value, Allow: 'INVITE, ACK, BYE, UPDATE' },
});

describe.concurrent('renegotiation', () => {
  it.for(['INVITE', 'UPDATE'])(
    'follows %s through hold, a new address and a new codec',
    async (method, context) => {
      const { answering, media } = await agentFacingSipp(context);
      const offers = [{ lines: ['a=sendonly'] }, { address: '127.0.0.3', port: 30002 }, { types: '8' }];
      const changes = offers.map((offer, index) => [
        caller.request(method, index + 2, { body: audio(offer) }),
        receive(200),
        method === 'INVITE' ? caller.request('ACK', index + 2) : [],
      ]);
      const { sipp, call } = await answering([caller.invite(), caller.answered(), changes, caller.hangUp(5)]);

      await sipp.done();
      expect(media).toMatchObject([
        { codec: 'PCMU', sending: true },
        { sending: false, heldByPeer: true },
        { sending: true, heldByPeer: false, remote: { address: '127.0.0.3', port: 30002 } },
        { codec: 'PCMA' },
      ]);
      expect(await call.ended).toEqual(HUNG_UP);
    },
  );

  it('gives 491 to a re-INVITE that crosses ours, and holds at the second try', async (context) => {
    const { answering, media } = await agentFacingSipp(context);
    const { sipp, call } = await answering([
      [caller.invite(), caller.answered(), callee.invited()],
      [
        caller.request('INVITE', 2, { body: audio() }),
        receive(491),
        caller.request('ACK', 2, { ofInvite: true }),
      ],
      [callee.respond(491, { headers: { To: '[$To]' } }), receive('ACK')],
      [serve('INVITE', { body: audio({ lines: ['a=recvonly'] }) }), receive('ACK'), caller.hangUp(3)],
    ]);

    expect(await call.hold()).toBe(true);
    await sipp.done();
    expect(media).toMatchObject([{ receiving: true }, { receiving: false }]);
  });

  it('sends provisionals reliably to a caller that requires it', async (context) => {
    const { called } = await agentFacingSipp(context);
    const ringing = `<recv response="180" rrs="true"><action>
      <ereg regexp="[0-9]+" search_in="hdr" header="RSeq:" check_it="true" assign_to="rseq" />
    </action></recv>`;
    const prack = [caller.request('PRACK', 2, { headers: { RAck: '[$rseq] 1 INVITE' } }), receive(200)];
    const invite = caller.invite({ headers: { Require: '100rel' } });
    const { sipp, call, accept } = await called([
      invite,
      maybe(100),
      ringing,
      prack,
      caller.answered(),
      caller.hangUp(3),
    ]);
    call.ring();
    expect((await sipp.first(200)).header('CSeq')).toBe('2 PRACK');
    accept();

    await sipp.done();
  });
});

describe.concurrent('session timers', () => {
  it('retries our INVITE with the Min-SE of a 422, and refreshes the call', async (context) => {
    const { calling, sessionClock } = await agentFacingSipp(context);
    const granted = timer('3600;refresher=uac');
    const { sipp, call } = await calling([
      callee.refuses(422, { headers: { 'Min-SE': '3600' } }),
      [callee.answers(granted), serve('UPDATE', granted), callee.hangUp(1)],
    ]);
    sessionClock.advance(1_800_000);

    await sipp.done();
    const requests = (await sipp.received()).filter(({ kind }) => kind === 'INVITE' || kind === 'UPDATE');
    expect(requests.map((sent) => [sent.header('Session-Expires'), sent.header('Min-SE')])).toEqual([
      ['1800', undefined],
      ['3600', '3600'],
      ['3600;refresher=uac', '3600'],
    ]);
    expect(await call.ended).toEqual(HUNG_UP);
  });

  it('gives 422 to a caller, answers its refresh, and hangs up when the next does not come', async (context) => {
    const { answering, sessionClock } = await agentFacingSipp(context);
    const { sipp, call } = await answering([
      [caller.invite(timer('30')), caller.refused(422)],
      [caller.invite(timer('90'), 2), maybe(100), caller.joined(200), caller.request('ACK', 2)],
      [caller.request('UPDATE', 3, timer('600;refresher=uac')), receive(200), serve('BYE')],
    ]);
    await until(async () => (await sipp.received(200)).some((ok) => ok.header('CSeq') === '3 UPDATE'));
    sessionClock.advance(567_999);
    expect(await Promise.race([call.ended, Promise.resolve('up')])).toBe('up');
    sessionClock.advance(1);

    await sipp.done();
    expect([(await sipp.first(422)).header('Min-SE'), await call.ended]).toEqual([
      '90',
      { reason: 'session_expired' },
    ]);
  });

  it('refreshes by re-INVITE for a caller that asks us to, and ends the call on a 481', async (context) => {
    const { answering, sessionClock } = await agentFacingSipp(context);
    const invite = caller.invite({ headers: { Supported: 'timer', 'Session-Expires': '600;refresher=uas' } });
    const { sipp, call } = await answering([
      invite,
      caller.answered(),
      receive('INVITE'),
      reply(481),
      receive('ACK'),
      serve('BYE'),
    ]);
    sessionClock.advance(300_000);

    await sipp.done();
    expect((await sipp.first('INVITE')).body).toBe((await sipp.first(200)).body);
    expect(await call.ended).toEqual({ reason: 'session_expired' });
  });
});
