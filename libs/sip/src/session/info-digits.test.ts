import { describe, expect, it } from 'vitest';
import { ScriptedPeer } from '../../../../test/interop/sip-stack/scripted-peer.js';

const RELAY = 'application/dtmf-relay';

describe('digits in INFO', () => {
  it.each([
    [RELAY, 'Signal=5\r\nDuration=160\r\n', '200', [['5', 160]]],
    ['Application/DTMF-Relay; x=y', 'duration = 250\nsignal= a', '200', [['A', 250]]],
    [RELAY, 'Signal=11', '200', [['#', undefined]]],
    ['application/dtmf', '*\r\n', '200', [['*', undefined]]],
    [RELAY, 'Signal=16', '200', []],
    [undefined, '', '200', []],
    [RELAY, 'Signal=55', '400', []],
    ['application/media_control+xml', '<x/>', '415', []],
  ])('answers %s %j with %s, and counts a repeat once', (type, body, status, digits) => {
    const peer = new ScriptedPeer();
    peer.establish('callee');
    peer.deliver(peer.request('INFO', { 'Content-Type': type }, body));
    expect([peer.kinds(), peer.digits]).toEqual([[status, status], digits]);
  });

  it('sends one at a time, through a challenge, and reports each outcome', async () => {
    const peer = new ScriptedPeer();
    const call = peer.establish('caller', {}, { credentials: { username: 'trunk', password: 'secret' } });
    const results = ['1', '#', '1\r\nx'].map((digit) => call.sendDigit(digit, 120));
    const [first, ...others] = peer.take();
    expect([first!.header('Content-Type'), first!.body, others]).toEqual([
      RELAY,
      'Signal=1\r\nDuration=120\r\n',
      [],
    ]);
    peer.respond(first!, 401, { 'WWW-Authenticate': 'Digest realm="r", nonce="n"' });
    peer.respond(peer.last('INFO'), 200);
    const second = peer.last('INFO');
    expect(second.body).toContain('Signal=#');
    peer.respond(second, 415);
    expect(await Promise.all(results)).toEqual([true, false, false]);
  });
});
