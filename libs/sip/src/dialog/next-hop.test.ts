import { describe, expect, it } from 'vitest';
import { PEER, ScriptedPeer, sdp } from '../../../../test/interop/sip-stack/scripted-peer.js';
import { parseUri } from '../message/uri.js';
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
