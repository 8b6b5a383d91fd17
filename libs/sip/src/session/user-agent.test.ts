import { setImmediate as settle } from 'node:timers/promises';
import fc from 'fast-check';
import { describe, expect, it, onTestFinished } from 'vitest';
import { LOCAL_RTP, ScriptedPeer, sdp } from '../../../../test/interop/sip-stack/scripted-peer.js';
import { UserAgent } from './user-agent.js';

const NOTHING = { calls: 0, dialogs: 0, transactions: 0, timers: 0 };

describe('requests outside a dialog', () => {
  it.each([
    ['OPTIONS', {}, '', '200', 'Allow'],
    ['REGISTER', {}, '', '405', 'Allow'],
    ['DANCE', {}, '', '501', 'Allow'],
    ['INVITE', { Require: 'precondition' }, sdp(), '420', 'Unsupported'],
    ['INVITE', { 'Content-Type': 'text/plain' }, 'hello', '415', 'Accept'],
    ['INVITE', {}, sdp({ types: '18' }), '488', 'To'],
    ['INVITE', { 'Record-Route': '<broken' }, sdp(), '400', 'To'],
    ['INVITE', { To: '<sip:127.0.0.1>;tag=gone' }, sdp(), '481', 'To'],
    ['CANCEL', {}, '', '481', 'To'],
  ])('answers %s %o without making a call (case %#)', (method, fields, body, status, header) => {
    const peer = new ScriptedPeer();
    peer.request(method, fields, body);
    expect(peer.last(status).header(header)).toBeDefined();
    expect(peer.incoming).toEqual([]);
  });

  it('refuses a screened source the same way each time, and keeps nothing', () => {
    const peer = new ScriptedPeer({ screen: ({ address }) => (address === '127.0.0.3' ? undefined : 403) });
    peer.deliver(peer.request('INVITE', {}, sdp()));
    const [first, second] = peer.take();
    expect([first!.kind, second!.text, peer.agent.counts]).toEqual(['403', first!.text, NOTHING]);
  });
});

describe('bad input', () => {
  it('counts garbage but not keep-alives, and answers what it can', () => {
    const peer = new ScriptedPeer();
    peer.deliver('\r\n\r\n');
    peer.deliver(Buffer.from([0x80, 0, 0xff, 1]));
    peer.request('INVITE', { 'Call-ID': undefined });
    peer.request('ACK', { From: 'broken' });
    expect(peer.drops).toEqual(['bad_start_line', 'missing_header', 'bad_uri']);
    expect(peer.take().map(({ startLine }) => startLine)).toEqual(['SIP/2.0 400 Missing Call-ID']);
  });

  it('survives mutated messages at every step of a call, and leaves nothing behind', async () => {
    const peer = new ScriptedPeer({ onInvite: (call) => void call.accept({ localRtp: LOCAL_RTP }) });
    const deliver = peer.deliver.bind(peer);
    const noise = fc.constantFrom('', ...'"<>;,:@%\\[] \r\n\0x'.split(''));
    const edits = fc.array(fc.option(fc.tuple(fc.nat(420), fc.nat(3), noise)), {
      minLength: 6,
      maxLength: 6,
    });
    for (const [run, script] of fc.sample(edits, { seed: 6026, numRuns: 1000 }).entries()) {
      peer.deliver = (text) => {
        const [at, cut, added] = script.pop() ?? [0, 0, ''];
        deliver(String(text).slice(0, at) + added + String(text).slice(at + cut));
      };
      const call = peer.dial();
      const invite = peer.last('INVITE');
      peer.respond(invite, 183, {}, sdp());
      peer.respond(invite, 200, { 'Record-Route': '<sip:localhost;lr>' }, sdp());
      peer.request('INVITE', {}, sdp());
      peer.request('ACK');
      peer.request('BYE');
      peer.request('INVITE', { 'Call-ID': `${run}`, To: '<sip:127.0.0.1>' }, sdp());
      call.hangUp();
      peer.clock.advance(100_000);
      await settle();
      expect([peer.errors, peer.agent.counts]).toEqual([[], NOTHING]);
    }
  });

  it('ends a call whose handler fails, and reports the error', async () => {
    const peer = new ScriptedPeer({ onInvite: () => Promise.reject(new Error('no database')) });
    peer.request('INVITE', {}, sdp());
    await settle();
    expect([peer.kinds(), peer.errors.splice(0)]).toEqual([['100', '500'], [new Error('no database')]]);
  });
});

describe('closing', () => {
  it('ends each call as its state requires', async () => {
    const peer = new ScriptedPeer();
    peer.request('INVITE', { 'Call-ID': 'pending' }, sdp());
    peer.callAndAccept();
    const outgoing = peer.dial();
    peer.respond(peer.last('INVITE'), 180);
    await peer.agent.close();
    expect([peer.kinds(), peer.agent.counts]).toEqual([['503', 'BYE', 'CANCEL'], NOTHING]);
    const ends = await Promise.all([...peer.incoming, outgoing].map(({ ended }) => ended));
    expect(ends).toEqual(Array(3).fill({ reason: 'closed' }));
    expect(() => peer.dial()).toThrow('closed');
  });
});

describe('over UDP', () => {
  async function listen(port = 0) {
    const onError = (error: unknown) => expect.unreachable(String(error));
    const agent = await UserAgent.listen({
      host: '127.0.0.1',
      port,
      onInvite: (c) => c.reject(603),
      onError,
    });
    onTestFinished(() => agent.close());
    return agent;
  }
  const options = { localRtp: LOCAL_RTP, to: { user: 'a' }, from: { user: 'b' } };

  it('holds its port until it is closed', async () => {
    const first = await listen();
    await expect(listen(first.address.port)).rejects.toMatchObject({ code: 'EADDRINUSE' });
    await first.close();
    expect((await listen(first.address.port)).address).toEqual(first.address);
  });

  it('reaches a host by name', async () => {
    const [caller, callee] = [await listen(), await listen()];
    const call = caller.invite({ ...options, destination: { ...callee.address, address: 'localhost' } });
    expect(await call.ended).toMatchObject({ status: 603 });
  });

  it('reports a send that fails', async () => {
    const agent = await listen();
    const call = agent.invite({ ...options, destination: { address: '::1', port: agent.address.port } });
    expect(await call.ended).toMatchObject({ reason: 'transport_error' });
  });
});
