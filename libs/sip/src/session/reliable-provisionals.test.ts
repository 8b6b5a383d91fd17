import { describe, expect, it } from 'vitest';
import { LOCAL_RTP, ScriptedPeer, sdp, type Sent } from '../../../../test/interop/sip-stack/scripted-peer.js';

const options = { localRtp: LOCAL_RTP };

function called(fields: Record<string, string> = { Require: '100rel' }, body = sdp()) {
  const peer = new ScriptedPeer();
  peer.request('INVITE', fields, body);
  peer.last('100');
  const prack = (response: Sent, offer = '') =>
    peer.request('PRACK', { RAck: `${peer.join(response).header('RSeq')} 1 INVITE` }, offer);
  return { peer, call: peer.incoming[0]!, prack };
}

describe('early media for a caller', () => {
  it('answers in a 183, and says the same in the 200', () => {
    const { peer, call } = called({ Supported: '100rel' });
    expect([call.progress(options, peer), call.pending, peer.media.length]).toEqual([true, true, 1]);
    const progress = peer.last('183');
    call.accept(options, peer);
    expect([progress.header('RSeq'), peer.last('200').body]).toEqual([undefined, progress.body]);
  });

  it('is not possible without an offer', () => {
    const { peer, call } = called({}, '');
    expect([call.progress(options, peer), call.offered, peer.kinds()]).toEqual([false, undefined, []]);
  });

  it.each([{ srtp: true }, { localRtp: { address: '::1', port: 20000 } }])(
    'is refused when we need %o',
    async (needs) => {
      const { peer, call } = called({});
      expect(call.offered).toEqual({ ipVersion: 4, srtp: false });
      expect([call.progress({ ...options, ...needs }, peer), peer.kinds()]).toEqual([false, ['488']]);
      expect(await call.ended).toMatchObject({ status: 488 });
    },
  );
});

describe('a caller that requires 100rel', () => {
  it('gets each provisional until its PRACK, and the 200 only once it has our SDP', () => {
    const { peer, call, prack } = called();
    call.ring();
    call.progress(options, peer);
    peer.clock.advance(1500);
    const [ringing, ...repeats] = peer.take();
    expect([ringing!.header('Require'), repeats.map(({ text }) => text)]).toEqual([
      '100rel',
      [ringing!.text, ringing!.text],
    ]);
    prack(ringing!);
    const progress = peer.last('183');
    expect(Number(progress.header('RSeq'))).toBe(Number(ringing!.header('RSeq')) + 1);
    call.accept(options, peer);
    prack(ringing!);
    expect(peer.kinds()).toEqual(['481']);
    prack(progress);
    expect(peer.take().map((sent) => sent.header('CSeq'))).toEqual(['4 PRACK', '1 INVITE']);
  });

  it('gets the 200 at once after a bare 180, whose PRACK is still welcome', () => {
    const { peer, call, prack } = called();
    call.ring();
    const ringing = peer.last('180');
    call.accept(options, peer);
    prack(ringing);
    expect(peer.take().map((sent) => `${sent.kind} ${sent.header('CSeq')}`)).toEqual([
      '200 1 INVITE',
      '200 2 PRACK',
    ]);
  });

  it('may make a new offer in its PRACK or an early UPDATE, which the 200 does not undo', () => {
    const { peer, call, prack } = called();
    call.progress(options, peer);
    prack(peer.last('183'), sdp({ port: 30002 }));
    expect(peer.last('200').body).toContain('m=audio');
    peer.request('UPDATE', {}, sdp({ types: '8' }));
    const updated = peer.last('200');
    call.accept(options, peer);
    expect([peer.last('200').body, peer.media.at(-1)?.codec]).toEqual([updated.body, 'PCMA']);
  });

  it('is refused when it never sends PRACK, even after we have accepted', async () => {
    const { peer, call } = called();
    call.progress(options, peer);
    call.accept(options, peer);
    peer.clock.advance(32_000);
    expect([peer.kinds(), await call.ended]).toEqual([
      [...Array<string>(7).fill('183'), '504'],
      { reason: 'no_ack' },
    ]);
  });

  it('gets no 180 when it made no offer, since that would have to hold ours', () => {
    const { peer, call } = called({ Require: '100rel' }, '');
    call.ring();
    call.accept(options, peer);
    expect(peer.kinds()).toEqual(['200']);
  });
});

describe('a callee that requires 100rel', () => {
  const reliable = (rseq: number) => ({ Require: '100rel', RSeq: `${rseq}` });

  it('gets one PRACK for each provisional, in order and for each fork', () => {
    const peer = new ScriptedPeer();
    peer.dial();
    const invite = peer.last('INVITE');
    for (const rseq of [7, 7, 9, 8, 9]) peer.respond(invite, 180, reliable(rseq));
    peer.respond(invite, 180, reliable(1), '', 'other');
    expect(peer.take().map((sent) => [sent.header('CSeq'), sent.header('RAck')])).toEqual([
      ['2 PRACK', '7 1 INVITE'],
      ['3 PRACK', '8 1 INVITE'],
      ['4 PRACK', '9 1 INVITE'],
      ['2 PRACK', '1 1 INVITE'],
    ]);
  });

  it('gets the PRACK by the route of the reliable response', () => {
    const peer = new ScriptedPeer();
    peer.dial();
    const invite = peer.last('INVITE');
    peer.respond(invite, 180, { Contact: undefined });
    peer.respond(invite, 183, { ...reliable(1), 'Record-Route': '<sip:127.0.0.3;lr>' });
    expect(peer.last('PRACK').to).toEqual({ address: '127.0.0.3', port: 5060 });
  });

  it('may then move its media by an early UPDATE, which stale SDP in the 200 does not undo', () => {
    const peer = new ScriptedPeer();
    const call = peer.dial();
    const invite = peer.last('INVITE');
    peer.respond(invite, 183, reliable(1), sdp());
    peer.respond(peer.last('PRACK'), 200);
    peer.request('UPDATE', {}, sdp({ port: 30002 }));
    peer.last('200');
    peer.respond(invite, 200, {}, sdp());
    call.hangUp();
    expect(peer.take().map((sent) => sent.header('CSeq'))).toEqual(['1 ACK', '3 BYE']);
    expect(peer.media.map(({ remote }) => remote.port)).toEqual([30000, 30002, 30002]);
  });
});
