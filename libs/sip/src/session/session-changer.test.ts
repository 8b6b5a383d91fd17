import { describe, expect, it } from 'vitest';
import { ScriptedPeer, sdp } from '../../../../test/interop/sip-stack/scripted-peer.js';

const answer = (direction: string) => sdp({ lines: [`a=${direction}`] });

describe.each(['caller', 'callee'] as const)('hold by the %s', (role) => {
  it('holds and resumes in the order asked, and acknowledges each copy of a 200', async () => {
    const peer = new ScriptedPeer();
    const call = peer.establish(role);
    const results = Promise.all([call.hold(), call.hold(), call.resume()]);
    const [hold, ...others] = peer.take();
    expect([hold!.body.includes('a=sendonly'), others]).toEqual([true, []]);
    const ok = peer.respond(hold!, 200, {}, answer('inactive'));
    const [ack, resume] = peer.take();
    expect(ack!.header('CSeq')).toBe(hold!.header('CSeq')!.replace('INVITE', 'ACK'));
    expect(resume!.body).toContain('a=sendrecv');
    peer.deliver(ok);
    expect(peer.last('ACK').text).toBe(ack!.text);
    peer.respond(resume!, 200, {}, sdp());
    expect(await results).toEqual([true, true, true]);
    expect(peer.media.slice(1)).toMatchObject([
      { sending: false, receiving: false, heldByPeer: false },
      { sending: true, receiving: true, heldByPeer: false },
    ]);
  });

  it('meets a crossing re-INVITE with 491, and sends its own again after the RFC’s wait', async () => {
    const peer = new ScriptedPeer();
    const call = peer.establish(role);
    const held = call.hold();
    const first = peer.last('INVITE');
    peer.request('INVITE', {}, answer('sendonly'));
    const crossing = peer.last('491');
    peer.request('ACK', { Via: crossing.header('Via') });
    peer.respond(first, 491);
    peer.take();
    if (role === 'caller') peer.clock.advance(2099);
    expect(peer.kinds()).toEqual([]);
    peer.clock.advance(2000);
    const second = peer.last('INVITE');
    expect([second.body, second.header('CSeq') === first.header('CSeq')]).toEqual([first.body, false]);
    peer.respond(second, 200, {}, answer('recvonly'));
    expect(await held).toBe(true);
  });

  it('answers a challenge to its re-INVITE', async () => {
    const peer = new ScriptedPeer();
    const held = peer.establish(role, {}, { credentials: { username: 'trunk', password: 'secret' } }).hold();
    peer.respond(peer.last('INVITE'), 407, { 'Proxy-Authenticate': 'Digest realm="r", nonce="n"' });
    const signed = peer.last('INVITE');
    peer.respond(signed, 200, {}, answer('recvonly'));
    expect(signed.header('Proxy-Authorization')).toContain('username="trunk"');
    expect(peer.last('ACK').header('Proxy-Authorization')).toBe(signed.header('Proxy-Authorization'));
    expect(await held).toBe(true);
  });
});

describe('a change of ours', () => {
  it('stays in force through the peer’s own hold and resume', async () => {
    const peer = new ScriptedPeer();
    const held = peer.establish('caller').hold();
    peer.respond(peer.last('INVITE'), 200, {}, answer('recvonly'));
    await held;
    peer.request('UPDATE', {}, answer('sendonly'));
    expect(peer.last('200').body).toContain('a=inactive');
    peer.request('UPDATE', {}, sdp());
    expect(peer.last('200').body).toContain('a=sendonly');
  });

  it.each([
    [488, ''],
    [200, 'not SDP'],
  ])('leaves the session as it was after a %i', async (status, body) => {
    const peer = new ScriptedPeer();
    const held = peer.establish('caller').hold();
    peer.respond(peer.last('INVITE'), status, {}, body);
    expect([await held, peer.media.length]).toEqual([false, 1]);
    peer.request('UPDATE', {}, sdp());
    expect(peer.last('200').body).toContain('a=sendrecv');
  });

  it('waits for the ACK of our answer', () => {
    const peer = new ScriptedPeer();
    void peer.callAndAccept().call.hold();
    expect(peer.kinds()).toEqual([]);
    peer.request('ACK');
    expect(peer.kinds()).toEqual(['INVITE']);
  });

  it('gives up on a peer that says 491 for ever', async () => {
    const peer = new ScriptedPeer();
    const held = peer.establish('caller').hold();
    let count = 0;
    for (let sent = peer.take().at(-1); sent?.kind === 'INVITE'; sent = peer.take().at(-1), count++) {
      peer.respond(sent, 491);
      peer.clock.advance(4000);
    }
    expect([count, await held]).toEqual([6, false]);
  });

  it('is canceled when it gets no further than 100', async () => {
    const peer = new ScriptedPeer();
    const held = peer.establish('caller').hold();
    const invite = peer.last('INVITE');
    peer.respond(invite, 100);
    peer.clock.advance(32_000);
    peer.respond(peer.last('CANCEL'), 200);
    peer.respond(invite, 487);
    expect(await held).toBe(false);
  });

  it.each([408, 481, undefined])('ends the call when the response is %s', async (status) => {
    const peer = new ScriptedPeer();
    const call = peer.establish('caller');
    const held = call.hold();
    if (status) peer.respond(peer.last('INVITE'), status);
    else peer.clock.advance(32_000);
    peer.last('BYE');
    expect([await held, await call.ended]).toEqual([false, { reason: 'session_expired' }]);
  });

  it('fails before the answer and at the end, and a late 200 is still acknowledged', async () => {
    const peer = new ScriptedPeer();
    const call = peer.dial();
    expect([await call.hold(), call.tags]).toEqual([false, undefined]);
    peer.respond(peer.last('INVITE'), 200, {}, sdp());
    expect(call.tags?.remote).toBe('peer');
    const results = [call.hold(), call.resume()];
    const invite = peer.last('INVITE');
    peer.request('BYE');
    peer.respond(invite, 200, {}, answer('recvonly'));
    expect(await Promise.all([...results, call.hold()])).toEqual([false, false, false]);
    expect([peer.kinds(), peer.media.length]).toEqual([['200', 'ACK'], 1]);
  });
});

describe('a change of the peer’s that goes wrong', () => {
  it('does not make a call that was up look as if it never connected', async () => {
    const peer = new ScriptedPeer();
    const call = peer.establish('callee');
    peer.request('INVITE');
    peer.request('ACK');
    expect(peer.kinds()).toEqual(['200']);
    peer.request('INVITE', {}, sdp());
    peer.clock.advance(32_000);
    expect(await call.ended).toEqual({ reason: 'session_expired' });
  });
});
