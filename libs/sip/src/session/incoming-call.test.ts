import { describe, expect, it } from 'vitest';
import { LOCAL_RTP, PEER, ScriptedPeer, sdp } from '../../../../test/interop/sip-stack/scripted-peer.js';
import { SipWriteError } from '../message/errors.js';

const VIA = { Via: 'SIP/2.0/UDP 127.0.0.2:5080;branch=z9hG4bKfixed' };

describe('before an answer', () => {
  it('makes one call of an INVITE that is repeated, or that comes again by another path', () => {
    const peer = new ScriptedPeer();
    const invite = peer.request('INVITE', {}, sdp());
    peer.deliver(invite);
    peer.deliver(invite.replace('z9hG4bK1', 'z9hG4bKfork'));
    expect(peer.kinds()).toEqual(['100', '100', '482']);
    expect(peer.incoming).toHaveLength(1);
  });

  it('answers a CANCEL with 200 and 487 under one tag, and can no longer be accepted', async () => {
    const peer = new ScriptedPeer();
    peer.request('INVITE', VIA, sdp());
    const call = peer.incoming[0]!;
    call.ring();
    peer.request('CANCEL', VIA);
    const [, ...sent] = peer.take();
    expect(sent.map(({ kind }) => kind)).toEqual(['180', '200', '487']);
    expect(new Set(sent.map((message) => message.header('To'))).size).toBe(1);
    expect(call.accept({ localRtp: LOCAL_RTP })).toBe(false);
    expect(await call.ended).toEqual({ reason: 'canceled', by: 'remote' });
    peer.request('ACK', { ...VIA, To: sent[0]!.header('To') });
    peer.clock.advance(32_000);
    expect(peer.kinds()).toEqual([]);
  });

  it('rejects with 480 when it is hung up', async () => {
    const peer = new ScriptedPeer();
    peer.request('INVITE', {}, sdp());
    peer.incoming[0]!.hangUp();
    peer.incoming[0]!.reject(486);
    expect(peer.kinds()).toEqual(['100', '480']);
    expect(await peer.incoming[0]!.ended).toEqual({ reason: 'rejected', by: 'local', status: 480 });
  });

  it('defers an early offer with 500, and takes an early BYE as a cancel', async () => {
    const peer = new ScriptedPeer();
    peer.request('INVITE', {}, sdp());
    peer.incoming[0]!.ring();
    peer.join(peer.last('180'));
    peer.request('UPDATE', {}, sdp());
    expect(peer.last('500').header('Retry-After')).toMatch(/^\d+$/);
    peer.request('BYE');
    expect(peer.kinds()).toEqual(['200', '487']);
    expect(await peer.incoming[0]!.ended).toEqual({ reason: 'canceled', by: 'remote' });
  });

  it('stays pending when the application gives something unwritable', () => {
    const peer = new ScriptedPeer();
    peer.request('INVITE', {}, sdp());
    const call = peer.incoming[0]!;
    expect(() => call.accept({ localRtp: LOCAL_RTP, headers: { X: 'a\r\nb' } })).toThrow(SipWriteError);
    expect(() => call.reject(200)).toThrow(RangeError);
    expect(call.pending).toBe(true);
  });
});

describe('after an answer', () => {
  it('repeats the 200 until the ACK, ignores a late CANCEL, and ends at the BYE', async () => {
    const peer = new ScriptedPeer();
    const { call } = peer.callAndAccept(VIA);
    peer.request('CANCEL', { ...VIA, To: '<sip:+15125550142@127.0.0.1>' });
    expect(peer.last('200').header('CSeq')).toBe('1 CANCEL');
    peer.clock.advance(1500);
    peer.request('ACK', VIA);
    peer.clock.advance(60_000);
    expect(peer.kinds()).toEqual(['200', '200']);
    peer.deliver(peer.request('BYE'));
    peer.request('BYE');
    expect(peer.kinds()).toEqual(['200', '200', '481']);
    expect(await call.ended).toEqual({ reason: 'hung_up', by: 'remote' });
  });

  it('sends BYE when the ACK never comes', async () => {
    const peer = new ScriptedPeer();
    const { call } = peer.callAndAccept();
    peer.clock.advance(32_000);
    expect(peer.kinds()).toEqual([...Array<string>(10).fill('200'), 'BYE']);
    expect(await call.ended).toEqual({ reason: 'no_ack' });
  });

  it('ends at once when hung up, but holds the BYE until the ACK', async () => {
    const peer = new ScriptedPeer();
    const { call } = peer.callAndAccept();
    call.hangUp();
    call.hangUp();
    expect(await call.ended).toEqual({ reason: 'hung_up', by: 'local' });
    expect(peer.kinds()).toEqual([]);
    peer.request('ACK');
    expect(peer.kinds()).toEqual(['BYE']);
  });

  it('offers in the 200, meets a crossing offer with 491, and reads the answer from the ACK', () => {
    const peer = new ScriptedPeer();
    expect(peer.callAndAccept({}, '').ok.body).toContain('RTP/AVP 0 8 9 111 101 102');
    peer.request('INVITE', {}, sdp());
    peer.request('UPDATE', {}, sdp());
    expect([peer.kinds(), peer.media]).toEqual([['491', '491'], []]);
    peer.request('ACK', { CSeq: '1 ACK' }, sdp({ types: '8' }));
    expect(peer.media).toMatchObject([{ codec: 'PCMA' }]);
  });

  it('hangs up when the ACK lacks the answer', async () => {
    const peer = new ScriptedPeer();
    const { call } = peer.callAndAccept({}, '');
    peer.request('ACK');
    expect([peer.kinds(), await call.ended]).toEqual([['BYE'], { reason: 'negotiation_failed' }]);
  });

  it.each(['INVITE', 'UPDATE'])('follows %s through hold, a refusal, a move and a refresh', (method) => {
    const peer = new ScriptedPeer();
    const { call } = peer.callAndAccept();
    const moved = sdp({ address: '127.0.0.3', types: '8' });
    const offers = [sdp({ lines: ['a=sendonly'] }), sdp({ types: '18' }), 'not SDP', moved, moved];
    const responses = offers.map((offer) => {
      peer.request(method, { Contact: '<sip:moved@127.0.0.2:5090>' }, offer);
      if (method === 'INVITE') peer.request('ACK');
      return peer.take()[0]!;
    });
    expect(responses.map(({ kind }) => kind)).toEqual(['200', '488', '400', '200', '200']);
    expect(responses[4]!.body).toBe(responses[3]!.body);
    const after = { sending: true, codec: 'PCMA', remote: { address: '127.0.0.3' } };
    expect(peer.media).toMatchObject([{ sending: true }, { sending: false }, after, after]);
    peer.request('ACK', { CSeq: '1 ACK' });
    call.hangUp();
    expect(peer.last('BYE')).toMatchObject({
      startLine: 'BYE sip:moved@127.0.0.2:5090 SIP/2.0',
      to: { port: 5090 },
    });
  });

  it('answers a bare UPDATE and OPTIONS, and refuses an old CSeq', () => {
    const peer = new ScriptedPeer();
    peer.callAndAccept();
    peer.request('UPDATE');
    peer.request('OPTIONS');
    peer.request('BYE', { CSeq: '2 BYE' });
    expect(peer.kinds()).toEqual(['200', '200', '500']);
    expect([peer.media.length, peer.agent.counts.calls]).toEqual([1, 1]);
  });
});

describe('the way back to the caller', () => {
  function byeAfter(fields: Record<string, string>, source = PEER) {
    const peer = new ScriptedPeer();
    peer.source = source;
    const { call, ok } = peer.callAndAccept(fields);
    peer.request('ACK');
    call.hangUp();
    return { ok, bye: peer.last('BYE') };
  }

  it('keeps the order of Record-Route, and leaves out a preloaded Route', () => {
    const routes = ['<sip:127.0.0.3;lr>', '<sip:127.0.0.4;lr=on>'];
    const { ok, bye } = byeAfter({ 'Record-Route': routes.join(', '), Route: '<sip:127.0.0.1;lr>' });
    expect(ok.all('Record-Route')).toEqual([routes.join(', ')]);
    expect([bye.all('Route'), bye.to]).toEqual([routes, { address: '127.0.0.3', port: 5060 }]);
  });

  it('puts a strict router in the Request-URI', () => {
    const { bye } = byeAfter({ 'Record-Route': '<sip:127.0.0.3>, <sip:127.0.0.4;lr>' });
    expect(bye.startLine).toBe('BYE sip:127.0.0.3 SIP/2.0');
    expect(bye.all('Route')).toEqual(['<sip:127.0.0.4;lr>', '<sip:peer@127.0.0.2:5080>']);
  });

  it('reaches a peer behind a NAT where it really is', () => {
    const source = { address: '127.0.0.2', port: 31000 };
    const hidden = { Via: 'SIP/2.0/UDP 127.0.0.9;rport;branch=z9hG4bKn', Contact: '<sip:127.0.0.9:5062>' };
    const { ok, bye } = byeAfter(hidden, source);
    expect(ok.header('Via')).toBe('SIP/2.0/UDP 127.0.0.9;rport=31000;branch=z9hG4bKn;received=127.0.0.2');
    expect([ok.to, bye.to, bye.startLine]).toEqual([source, source, 'BYE sip:127.0.0.9:5062 SIP/2.0']);
  });

  it('uses the ports in Via and Contact for a peer that sends from another and asks for no rport', () => {
    const { ok, bye } = byeAfter({}, { ...PEER, port: 31000 });
    expect([ok.to, bye.to]).toEqual([PEER, PEER]);
  });
});
