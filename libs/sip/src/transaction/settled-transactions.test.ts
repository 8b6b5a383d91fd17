import { describe, expect, it } from 'vitest';
import { PEER, ScriptedPeer, sdp } from '../../../../test/interop/sip-stack/scripted-peer.js';

describe('a transaction that has settled', () => {
  function hungUp() {
    const peer = new ScriptedPeer();
    peer.callAndAccept();
    peer.request('ACK');
    return { peer, bye: peer.request('BYE'), ok: peer.last('200') };
  }

  it('gives a repeat the same response until timer J', () => {
    const { peer, bye, ok } = hungUp();
    peer.clock.advance(32_000);
    peer.deliver(bye);
    expect(peer.last('200').text).toBe(ok.text);
    peer.clock.advance(500);
    expect(peer.agent.counts.transactions).toBe(0);
    peer.deliver(bye);
    expect(peer.kinds()).toEqual(['481']);
  });

  it('does not answer for a copy that someone else sends', () => {
    const { peer, bye } = hungUp();
    peer.source = { ...PEER, address: '127.0.0.8' };
    peer.deliver(bye);
    expect(peer.kinds()).toEqual(['481']);
  });

  it('absorbs an accepted INVITE until timer L, and knows its CANCEL and its copy by another path', () => {
    const peer = new ScriptedPeer({ onInvite: (call) => void call.accept({ localRtp: PEER }) });
    const invite = peer.request('INVITE', {}, sdp());
    const To = peer.join(peer.last('200')).header('To');
    peer.request('ACK');
    peer.clock.advance(32_000);
    peer.deliver(invite);
    expect(peer.kinds()).toEqual([]);
    peer.deliver(invite.replaceAll('INVITE', 'CANCEL'));
    expect(peer.last('200').header('To')).toBe(To);
    peer.deliver(invite.replace('z9hG4bK', 'z9hG4bKfork'));
    expect([peer.kinds(), peer.agent.counts.calls]).toEqual([['482'], 1]);
  });
});
