import { describe, expect, it, onTestFinished } from 'vitest';
import { PEER, ScriptedPeer, sdp } from '../../../../test/interop/sip-stack/scripted-peer.js';
import { parseUri } from '../message/uri.js';
import type { NegotiatedMedia } from '../sdp/audio.js';
import type { IncomingCall } from '../session/incoming-call.js';
import { UserAgent } from '../session/user-agent.js';
import type { TransportName } from '../transport/transport.js';
import { nextHop } from './next-hop.js';

const on = (transport: TransportName) => ({ address: '127.0.0.2', port: 31000, transport });

describe('the next hop', () => {
  it.each([
    ['sip:127.0.0.2:5080', 'udp', { port: 5080, transport: 'udp' }],
    ['sip:127.0.0.2;transport=TCP', 'udp', { transport: 'tcp' }],
    ['sips:127.0.0.2', 'udp', { transport: 'tls', tls: {} }],
    ['sip:127.0.0.2:5080', 'tcp', { port: 5080, transport: 'tcp', reuse: on('tcp') }],
    ['sip:127.0.0.2;transport=udp', 'tls', { transport: 'tls', tls: {}, reuse: on('tls') }],
    ['sip:df7jal23ls0d.invalid;transport=ws', 'wss', { ...on('wss'), reuse: on('wss'), existingOnly: true }],
  ] as const)('to %s, heard over %s', (uri, transport, hop) => {
    const path = { uri: parseUri(uri), flow: on(transport), dialled: undefined };
    expect(nextHop(path)).toEqual({ address: '127.0.0.2', ...hop });
  });

  it('keeps the authority that we dialled with, and expects the name in the URI', () => {
    const dialled = { ...on('tls'), tls: { ca: 'PEM', serverName: 'trunk.invalid' } };
    const tlsFor = (uri: string) => nextHop({ uri: parseUri(uri), flow: on('tls'), dialled }).tls;
    expect(tlsFor('sip:127.0.0.2')).toEqual(dialled.tls);
    expect(tlsFor('sip:edge.invalid')).toEqual({ ca: 'PEM', serverName: 'edge.invalid' });
  });

  it('connects again only to an address that we connected to', () => {
    const path = { uri: undefined, flow: on('tcp') };
    expect(nextHop({ ...path, dialled: undefined }).existingOnly).toBe(true);
    expect(nextHop({ ...path, dialled: on('tcp') }).existingOnly).toBe(false);
  });
});

describe('a pinned peer', () => {
  it.each(['caller', 'callee'] as const)('cannot aim the %s’s requests elsewhere', (role) => {
    const peer = new ScriptedPeer();
    const call = peer.establish(role, { 'Record-Route': '<sip:127.0.0.3;lr>' }, { pinned: true });
    peer.request('UPDATE', { Contact: '<sip:moved@127.0.0.2:6379>' }, sdp());
    call.hangUp();
    const bye = peer.last('BYE');
    expect(bye).toMatchObject({ to: PEER, startLine: 'BYE sip:moved@127.0.0.2:6379 SIP/2.0' });
    expect(bye.all('Route')).toEqual(['<sip:127.0.0.3;lr>']);
  });
});

it.each(['127.0.0.1', '::1'])(
  'keeps all of an encrypted call on %s to the one connection that began it',
  async (host) => {
    const localRtp = { address: host, port: 20000 };
    const media: NegotiatedMedia[] = [];
    const handlers = { onMedia: (result: NegotiatedMedia) => void media.push(result) };
    const invited = Promise.withResolvers<IncomingCall>();
    const listen = async () => {
      const agent = await UserAgent.listen({
        ...{ host, port: 0, alsoOn: [{ transport: 'tcp', host, port: 0 }] },
        onInvite: invited.resolve,
        onError: (error) => expect.unreachable(String(error)),
      });
      onTestFinished(() => agent.close());
      return agent;
    };
    const [caller, callee] = [await listen(), await listen()];
    const destination = { ...callee.addressOn('tcp', host === '::1' ? 6 : 4), transport: 'tcp' } as const;
    const outgoing = caller.invite(
      { destination, localRtp, srtp: true, to: { user: 'a' }, from: { user: 'b' } },
      handlers,
    );
    const incoming = await invited.promise;
    incoming.accept({ localRtp }, handlers);

    expect([await incoming.hold(), await outgoing.sendDigit('1', 100), await incoming.resume()]).toEqual([
      true,
      true,
      true,
    ]);
    incoming.hangUp();

    expect(await outgoing.ended).toEqual({ reason: 'hung_up', by: 'remote' });
    expect([caller.connections, callee.connections]).toEqual([1, 1]);
    const [answered, confirmed] = media;
    expect(confirmed).toMatchObject({ remote: localRtp, srtp: { remoteKey: answered!.srtp!.localKey } });
    expect(new Set(media.map(({ srtp }) => String(srtp!.localKey))).size).toBe(2);
  },
);
