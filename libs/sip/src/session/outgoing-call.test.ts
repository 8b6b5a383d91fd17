import { setImmediate as settle } from 'node:timers/promises';
import { describe, expect, it } from 'vitest';
import { LOCAL_RTP, PEER, ScriptedPeer, sdp } from '../../../../test/interop/sip-stack/scripted-peer.js';
import { SipWriteError } from '../message/errors.js';
import type { InviteOptions } from './invitation.js';

const credentials = { username: 'trunk', password: 'secret' };

function dialled(options: Parameters<ScriptedPeer['dial']>[0] = {}) {
  const peer = new ScriptedPeer();
  const call = peer.dial(options);
  return { peer, call, invite: peer.last('INVITE') };
}

describe('an outgoing call', () => {
  it('plays early media, switches at the 200, and acknowledges each copy of it', async () => {
    const { peer, call, invite } = dialled();
    peer.deliver(peer.respond(invite, 183, {}, sdp()));
    peer.deliver(peer.respond(invite, 200, {}, sdp({ port: 30002, types: '8' })));
    expect(peer.media).toMatchObject([{ codec: 'PCMU' }, { codec: 'PCMA', remote: { port: 30002 } }]);
    expect(peer.events).toEqual(['ringing', 'answered']);
    const [ack, again] = peer.take();
    expect([ack!.header('CSeq'), again!.text]).toEqual(['1 ACK', ack!.text]);
    peer.request('BYE');
    expect(await call.ended).toEqual({ reason: 'hung_up', by: 'remote' });
  });

  it('keeps the early answer when the 200 has none', () => {
    const { peer, invite } = dialled();
    peer.respond(invite, 183, {}, sdp());
    peer.respond(invite, 200);
    expect([peer.events, peer.kinds()]).toEqual([['ringing', 'answered'], ['ACK']]);
  });

  it.each(['', 'not SDP', sdp({ types: '18' })])('hangs up on unusable answer %#', async (body) => {
    const { peer, call, invite } = dialled();
    peer.respond(invite, 200, {}, body);
    expect([peer.events, peer.kinds()]).toEqual([[], ['ACK', 'BYE']]);
    expect(await call.ended).toEqual({ reason: 'negotiation_failed' });
  });

  it('reports a rejection, and silence', async () => {
    const { peer, call, invite } = dialled();
    peer.respond(invite, 180);
    peer.respond(invite, 486);
    expect(peer.last('ACK').header('Via')).toBe(invite.header('Via'));
    expect(await call.ended).toEqual({ reason: 'rejected', by: 'remote', status: 486 });
    const unheard = peer.dial();
    peer.clock.advance(32_000);
    expect(await unheard.ended).toEqual({ reason: 'timeout' });
  });

  it('cancels only after a provisional response, and hangs up a 200 that crosses the CANCEL', async () => {
    const { peer, call, invite } = dialled();
    call.hangUp();
    expect([peer.kinds(), await call.ended]).toEqual([[], { reason: 'canceled', by: 'local' }]);
    peer.respond(invite, 183, {}, sdp());
    expect(peer.last('CANCEL').header('Via')).toBe(invite.header('Via'));
    peer.respond(invite, 200, {}, sdp());
    expect([peer.kinds(), peer.events, peer.media]).toEqual([['ACK', 'BYE'], [], []]);
  });

  it('hangs up a second fork and keeps the first', () => {
    const { peer, invite } = dialled();
    peer.respond(invite, 180, {}, '', 'second');
    peer.respond(invite, 200, {}, sdp(), 'first');
    peer.respond(invite, 200, {}, sdp({ types: '8' }), 'second');
    const sent = peer.take();
    expect(sent.map(({ startLine }) => startLine.split('@')[0])).toEqual([
      'ACK sip:first',
      'ACK sip:second',
      'BYE sip:second',
    ]);
    peer.respond(sent[2]!, 200);
    expect([peer.events, peer.media.length]).toEqual([['ringing', 'answered'], 1]);
    expect(peer.agent.counts).toMatchObject({ calls: 1, dialogs: 1 });
  });

  it('meets an offer in the early dialog with 491, and takes one after the answer', () => {
    const { peer, invite } = dialled();
    peer.respond(invite, 180);
    peer.request('UPDATE', {}, sdp());
    peer.respond(invite, 200, {}, sdp());
    peer.request('INVITE', {}, sdp({ lines: ['a=inactive'] }));
    expect(peer.kinds()).toEqual(['491', 'ACK', '200']);
    expect(peer.media.at(-1)).toMatchObject({ sending: false, receiving: false });
  });

  it('reports the contacts of a redirect, the best first, and follows none', async () => {
    const { peer, call, invite } = dialled();
    peer.respond(invite, 302, {
      Contact: '<sip:1@127.0.0.3>;q=0.1, broken, <tel:+2>, <sip:3@127.0.0.3>;q=0.5',
    });
    expect(await call.ended).toMatchObject({
      status: 302,
      contacts: [{ user: '+2' }, { user: '3' }, { user: '1' }],
    });
    expect(peer.kinds()).toEqual(['ACK']);
  });

  it('says once that the peer is there, even when the first response is a challenge', () => {
    const peer = new ScriptedPeer();
    const parties = { to: { user: '1' }, from: { user: '2' } };
    const onTrying = () => void peer.events.push('trying');
    peer.agent.invite({ destination: PEER, localRtp: LOCAL_RTP, credentials, ...parties }, { onTrying });
    peer.respond(peer.last('INVITE'), 401, { 'WWW-Authenticate': 'Digest realm="r", nonce="n"' });
    expect(peer.events).toEqual(['trying']);
    peer.respond(peer.last('INVITE'), 100);
    expect(peer.events).toEqual(['trying']);
  });

  it('sends an exact Request-URI by a preloaded route, which stays out of the dialog', () => {
    const { peer, invite } = dialled({ uri: 'sip:desk@127.0.0.9;ob', routes: ['sip:127.0.0.2:5080;lr'] });
    expect([invite.startLine, invite.all('Route')]).toEqual([
      'INVITE sip:desk@127.0.0.9;ob SIP/2.0',
      ['<sip:127.0.0.2:5080;lr>'],
    ]);
    peer.respond(invite, 200, {}, sdp());
    expect(peer.last('ACK').all('Route')).toEqual([]);
  });

  it('hangs up on a plain answer when it insists on SRTP', async () => {
    const { peer, call, invite } = dialled({ srtp: true });
    peer.respond(invite, 200, {}, sdp());
    expect([peer.kinds(), await call.ended]).toEqual([['ACK', 'BYE'], { reason: 'negotiation_failed' }]);
  });

  it('escapes a user, and refuses what cannot be written before anything is sent', () => {
    const { peer, invite } = dialled({ to: { user: '1@x>\r\n' } });
    expect(invite.startLine).toBe('INVITE sip:1%40x%3E%0D%0A@127.0.0.2:5080 SIP/2.0');
    for (const options of [
      { headers: { 'X-Note': 'a\r\nRoute: b' } },
      { headers: { v: 'SIP/2.0/UDP 127.0.0.3' } },
      { uri: 'sip:a@127.0.0.2 SIP/2.0' },
      { routes: ['sip:127.0.0.2>, <sip:127.0.0.3'] },
      { from: { user: 'a', displayName: 'b\n' } },
      { to: { user: 'a', host: 'localhost>;x' } },
      { localRtp: { address: '127.0.0.1\r\n', port: 2 } },
    ] as Partial<InviteOptions>[]) {
      expect(() => peer.dial(options)).toThrow(SipWriteError);
    }
    expect([peer.kinds(), peer.agent.counts.calls]).toEqual([[], 1]);
  });
});

describe('routing', () => {
  it('reverses Record-Route and resolves its host name', async () => {
    const peer = new ScriptedPeer({
      lookup: (host) => Promise.resolve(host === 'edge.invalid' ? '127.0.0.5' : ''),
    });
    const call = peer.dial();
    const routes = ['<sip:127.0.0.4;lr>', '<sip:edge.invalid:5070;lr>'];
    peer.respond(peer.last('INVITE'), 200, { 'Record-Route': routes.join(',') }, sdp());
    call.hangUp();
    await settle();
    const expected = [routes.toReversed(), { address: '127.0.0.5', port: 5070 }];
    expect(peer.take().map((sent) => [sent.kind, sent.all('Route'), sent.to])).toEqual([
      ['ACK', ...expected],
      ['BYE', ...expected],
    ]);
  });

  it('looks a host up again after a failure, and not after a success', async () => {
    const results = [undefined, '127.0.0.5'];
    const lookup = (): Promise<string> => {
      const address = results.shift();
      return address ? Promise.resolve(address) : Promise.reject(new Error('try again'));
    };
    const peer = new ScriptedPeer({ lookup });
    peer.dial();
    const ok = peer.respond(peer.last('INVITE'), 200, { Contact: '<sip:pbx.invalid>' }, sdp());
    await settle();
    peer.deliver(ok);
    await settle();
    await peer.agent.close();
    expect(peer.kinds()).toEqual(['ACK', 'BYE']);
  });

  it('sends the ACK to the source of a 200 whose Contact is behind a NAT', () => {
    const { peer, invite } = dialled();
    peer.respond(invite, 200, { Contact: '<sip:127.0.0.9>' }, sdp());
    expect(peer.last('ACK').to).toEqual(PEER);
  });

  it.each([
    ['fails', () => Promise.reject(new Error('no such host'))],
    ['hangs', () => new Promise<string>(() => undefined)],
  ])('ends with a transport error when the look-up %s', async (_, lookup) => {
    const peer = new ScriptedPeer({ lookup });
    const call = peer.dial({ destination: { address: 'trunk.invalid', port: 5060 } });
    peer.clock.advance(5000);
    expect(await call.ended).toMatchObject({ reason: 'transport_error' });
  });
});

describe('digest challenges', () => {
  const challenge = (nonce: string, rest = '') => `Digest realm="carrier", nonce="${nonce}"${rest}`;

  it('answers one to the INVITE and one to the BYE', () => {
    const { peer, call, invite } = dialled({ credentials });
    peer.respond(invite, 407, { 'Proxy-Authenticate': challenge('a', ', qop="auth,auth-int"') });
    const retry = peer.last('INVITE');
    const answer = retry.header('Proxy-Authorization');
    expect(answer).toContain(`uri="${invite.startLine.split(' ')[1]}"`);
    expect([retry.header('CSeq'), retry.header('From')]).toEqual(['2 INVITE', invite.header('From')]);
    peer.respond(retry, 200, {}, sdp());
    expect(peer.last('ACK').header('Proxy-Authorization')).toBe(answer);
    call.hangUp();
    peer.respond(peer.last('BYE'), 401, { 'WWW-Authenticate': challenge('b') });
    const bye = peer.last('BYE');
    expect([bye.header('CSeq'), bye.header('Authorization')]).toEqual([
      '4 BYE',
      expect.stringContaining('"b"'),
    ]);
  });

  it.each([
    ['without credentials', undefined, '', 1],
    ['with a wrong password', credentials, '', 2],
    ['when every nonce is stale', credentials, ', stale=TRUE', 5],
  ])('gives up %s', async (_, given, rest, attempts) => {
    const { peer, call, invite } = dialled({ credentials: given });
    let count = 0;
    for (let sent = invite; sent.kind === 'INVITE' && count < 20; sent = peer.take().at(-1)!) {
      peer.respond(sent, 401, { 'WWW-Authenticate': challenge(`${count++}`, rest) });
    }
    expect([count, await call.ended]).toEqual([attempts, { reason: 'rejected', by: 'remote', status: 401 }]);
  });

  it('does not dial again after a hang-up', () => {
    const { peer, call, invite } = dialled({ credentials });
    call.hangUp();
    peer.respond(invite, 401, { 'WWW-Authenticate': challenge('a') });
    expect(peer.kinds()).toEqual(['ACK']);
  });
});
