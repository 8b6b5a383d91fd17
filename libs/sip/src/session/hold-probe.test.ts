import { describe, expect, it } from 'vitest';
import { ScriptedPeer, sdp } from '../../../../test/interop/sip-stack/scripted-peer.js';

function setDirection(peer: ScriptedPeer, direction: string) {
  peer.request('UPDATE', {}, `${sdp()}a=${direction}\r\n`);
  peer.last('200');
}

describe.each(['caller', 'callee'] as const)('as the %s of a call that the peer holds', (role) => {
  function held() {
    const peer = new ScriptedPeer();
    const call = peer.establish(role);
    setDirection(peer, 'sendonly');
    peer.clock.advance(60_000);
    return { peer, call, probe: peer.last('OPTIONS') };
  }

  it('asks every minute, takes any reply for a sign of life, and stops when the hold ends', () => {
    const { peer, probe } = held();
    peer.respond(probe, 405);
    peer.clock.advance(60_000);
    peer.respond(peer.last('OPTIONS'), 200);
    setDirection(peer, 'sendrecv');
    peer.clock.advance(600_000);
    expect(peer.kinds()).toEqual([]);
  });

  it.each([408, 481, undefined])('hangs up when the reply is %s', async (status) => {
    const { peer, call, probe } = held();
    if (status) peer.respond(probe, status);
    else peer.clock.advance(32_000);
    expect(peer.kinds()).toContain('BYE');
    expect(await call.ended).toEqual({ reason: 'session_expired' });
  });
});
