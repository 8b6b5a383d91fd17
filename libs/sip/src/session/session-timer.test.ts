import { describe, expect, it } from 'vitest';
import { ScriptedPeer, sdp } from '../../../../test/interop/sip-stack/scripted-peer.js';

const expires = (value: string) => ({ Supported: 'timer', 'Session-Expires': value });

/** Nothing is sent before the last millisecond of the wait. */
function sentAfter(peer: ScriptedPeer, waitMs: number, kind: string) {
  peer.clock.advance(waitMs - 1);
  expect(peer.kinds()).toEqual([]);
  peer.clock.advance(1);
  return peer.last(kind);
}

describe('the terms that we grant', () => {
  it.each([
    [expires('600'), '600;refresher=uac', 'timer'],
    [expires('600;refresher=UAS'), '600;refresher=uas', 'timer'],
    [{ x: '600;refresher=uac' }, '600;refresher=uas', undefined],
    [{ Require: 'timer', 'Session-Expires': '9999999999999' }, '86400;refresher=uac', 'timer'],
    [expires('soon'), undefined, undefined],
  ])('to %o are %s', (fields, granted, required) => {
    const { ok } = new ScriptedPeer().callAndAccept(fields);
    expect([ok.header('Session-Expires'), ok.header('Require')]).toEqual([granted, required]);
  });

  it('are 422 with our minimum for too short an interval, at the start and later', () => {
    const peer = new ScriptedPeer();
    peer.request('INVITE', expires('89'), sdp());
    expect([peer.last('422').header('Min-SE'), peer.incoming]).toEqual(['90', []]);
    peer.establish('callee', expires('90'));
    peer.request('UPDATE', expires('10'));
    expect(peer.last('422').header('Min-SE')).toBe('90');
  });
});

describe.each([
  ['caller', 'uac', 'uas'],
  ['callee', 'uas', 'uac'],
] as const)('as the %s', (role, us, them) => {
  it('refreshes by UPDATE at each half interval', () => {
    const peer = new ScriptedPeer();
    peer.establish(role, { ...expires(`120;refresher=${us}`), Allow: 'INVITE, UPDATE' });
    for (const echoed of [expires('120;refresher=uac'), {}, {}]) {
      const update = sentAfter(peer, 60_000, 'UPDATE');
      expect([update.header('Session-Expires'), update.body]).toEqual(['120;refresher=uac', '']);
      peer.respond(update, 200, echoed);
    }
  });

  it('refreshes by a re-INVITE that changes nothing when the peer has no UPDATE', () => {
    const peer = new ScriptedPeer();
    peer.establish(role, expires(`120;refresher=${us}`));
    const refresh = sentAfter(peer, 60_000, 'INVITE');
    expect(refresh.body).toMatch(/^o=- \d+ 1 /m);
    peer.respond(refresh, 200, expires('120;refresher=uas'), sdp());
    peer.last('ACK');
    sentAfter(peer, 88_000, 'BYE');
  });

  it('expects refreshes, and hangs up shortly before the interval ends without one', async () => {
    const peer = new ScriptedPeer();
    const call = peer.establish(role, expires(`90;refresher=${them}`));
    peer.clock.advance(45_000);
    peer.request('UPDATE', expires('90;refresher=uac'));
    expect(peer.last('200').header('Session-Expires')).toBe('90;refresher=uac');
    sentAfter(peer, 60_000, 'BYE');
    expect(await call.ended).toEqual({ reason: 'session_expired' });
  });
});

describe('our refresh', () => {
  function refreshing() {
    const peer = new ScriptedPeer();
    const call = peer.establish('caller', { ...expires('120;refresher=uac'), Allow: 'UPDATE' });
    return { peer, call, update: sentAfter(peer, 60_000, 'UPDATE') };
  }

  it('asks for more after a 422', () => {
    const { peer, update } = refreshing();
    peer.respond(update, 422, { 'Min-SE': '300' });
    peer.clock.advance(0);
    const again = peer.last('UPDATE');
    expect([again.header('Session-Expires'), again.header('Min-SE')]).toEqual(['300;refresher=uac', '300']);
  });

  it('turns to re-INVITE when UPDATE is not implemented after all', () => {
    const { peer, update } = refreshing();
    peer.respond(update, 501);
    peer.clock.advance(0);
    expect(peer.kinds()).toEqual(['INVITE']);
  });

  it('is tried once more after a refusal, and then the session runs out', async () => {
    const { peer, call, update } = refreshing();
    peer.respond(update, 503);
    peer.respond(sentAfter(peer, 30_000, 'UPDATE'), 503);
    sentAfter(peer, 30_000, 'BYE');
    expect(await call.ended).toEqual({ reason: 'session_expired' });
  });
});

describe('our INVITE', () => {
  it('is sent again with the Min-SE of a 422, which later refreshes repeat', () => {
    const peer = new ScriptedPeer();
    peer.dial();
    const first = peer.last('INVITE');
    expect([first.header('Session-Expires'), first.header('Supported')]).toEqual([
      '1800',
      expect.stringContaining('timer'),
    ]);
    peer.respond(first, 422, { 'Min-SE': '3600' });
    const second = peer.last('INVITE');
    expect(['CSeq', 'Session-Expires', 'Min-SE'].map((name) => second.header(name))).toEqual([
      '2 INVITE',
      '3600',
      '3600',
    ]);
    peer.respond(second, 200, expires('3600;refresher=uac'), sdp());
    peer.last('ACK');
    expect(sentAfter(peer, 1_800_000, 'INVITE').header('Min-SE')).toBe('3600');
  });

  it.each([{}, { 'Min-SE': '1800' }])('fails on a 422 that asking again cannot cure: %o', async (fields) => {
    const peer = new ScriptedPeer();
    const call = peer.dial();
    peer.respond(peer.last('INVITE'), 422, fields);
    expect(await call.ended).toMatchObject({ status: 422 });
  });

  it('starts no timer when the answer asks for none', () => {
    const peer = new ScriptedPeer();
    peer.establish('caller');
    peer.clock.advance(7_200_000);
    expect([peer.kinds(), peer.agent.counts.timers]).toEqual([[], 0]);
  });
});
