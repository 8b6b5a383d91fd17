import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { outlineOf } from './outline.js';
import { withoutDigits, withoutSecrets } from './secrets.js';

const standIns = {
  requester: 'sip:a@us.invalid',
  responder: 'sip:b@them.invalid',
  authorHost: 'them.invalid',
};
const message = (...lines: string[]) => lines.join('\r\n');

describe('a stored message', () => {
  it.each([
    ['authorization : Digest username="u",\r\n\tresponse="SECRET"', 'authorization : [removed]'],
    ['Proxy-Authenticate: Digest realm="\u2028", nonce="SECRET"', 'Proxy-Authenticate: [removed]'],
    ['X-Vendor-Token: SECRET', 'X-Vendor-Token: [removed]'],
    ['Contact: <sip:desk:SECRET@127.0.0.2:5060>', 'Contact: <sip:desk:[removed]@127.0.0.2:5060>'],
    [`Route: <sip:flow.${'aB'.repeat(30)}@127.0.0.1;lr>`, 'Route: <sip:flow.[removed]@127.0.0.1;lr>'],
    ['a=crypto:1 F8 inline:SECRET|1:4;inline:SECRET KDR=1', 'a=crypto:1 F8 inline:[removed] KDR=1'],
    ['k=clear:SECRET', 'k=[removed]'],
    ['Subject: authors, sip:127.0.0.2:5060', 'Subject: authors, sip:127.0.0.2:5060'],
  ])('has %j as %j', (line, stored) => {
    expect(withoutSecrets(message('Via: a', line, 'To: b'))).toBe(message('Via: a', stored, 'To: b'));
  });

  it('is cleaned in one pass however it repeats itself', () => {
    for (const run of ['a', 'auth', 'sip:', 'sip:a:', 'flow.', '\n ', 'auth:\n', 'auth ']) {
      const text = run.repeat(2 ** 20 / run.length);
      expect(withoutSecrets(`${text}\r\nAuthorization: SECRET`)).not.toContain('SECRET');
    }
  });

  it('can lose the digit of an INFO', () => {
    expect(withoutDigits('INFO sip:a SIP/2.0\r\nc: application/dtmf\r\n\r\n7')).toMatch(
      /dtmf\r\n\r\n\[removed\]$/,
    );
  });
});

describe('an outline', () => {
  const answer = message(
    'SIP/2.0 183 Acme Progress',
    'Via: SIP/2.0/UDP 127.0.0.2;branch=z9hG4bKacme',
    'From: <sip:acme@acme.invalid>;tag=acme',
    'To: <sip:9915125550100@acme.invalid>;tag=acme',
    'Call-ID: acme',
    'CSeq: 2 INVITE',
    'Server: Acme',
    'Require: x-acme, 100rel',
    'x: 900;refresher=uas;acme',
    'Reason: Q.850;cause=16;text="Acme"',
    'Content-Type: application/sdp',
    '',
    'v=0',
    'o=acme 1 1 IN IP4 127.0.0.2',
    's=Acme',
    'c=IN IP4 127.0.0.2',
    'm=audio 30000 RTP/SAVP 0 96 97 acme',
    'a=rtpmap:96 telephone-event/8000',
    'a=rtpmap:97 X-acme/8000',
    'a=crypto:1 AES_CM_128_HMAC_SHA1_80 inline:[removed]',
    'a=rtcp:30001 IN IP4 127.0.0.2',
    'a=sendonly',
    'm=video 0 RTP/AVP 99',
    '',
  );

  it('keeps what happened to the call and its media', () => {
    expect(outlineOf(answer, standIns).split('\r\n')).toEqual([
      'SIP/2.0 183 Session Progress',
      'From: <sip:a@us.invalid>',
      'To: <sip:b@them.invalid>',
      'CSeq: 2 INVITE',
      'Require: 100rel',
      'Session-Expires: 900;refresher=uas',
      'Reason: Q.850;cause=16',
      '',
      'v=0',
      'c=IN IP4 them.invalid',
      'm=audio 9 RTP/SAVP 0 96 97',
      'a=rtpmap:96 telephone-event/8000',
      'a=crypto:1 AES_CM_128_HMAC_SHA1_80',
      'a=sendonly',
      'm=video 0 RTP/AVP 99',
      '',
    ]);
  });

  it('keeps a digit, and not the name of a method that it does not know', () => {
    const request = message(
      'ACME sip:acme.invalid SIP/2.0',
      'CSeq: 3 ACME',
      '',
      'Signal=5',
      'Acme=1',
      'Duration=160',
    );
    expect(outlineOf(request, standIns)).toMatch(
      /^UNKNOWN sip:b@them.invalid .*\r\n\r\nSignal=5\r\nDuration=160\r\n$/s,
    );
  });

  it('shows no word or address, wherever it is put and wherever the message is cut', () => {
    const mark = fc.constantFrom('zulu', ' zulu ', '\r\nzulu: 1\r\n', '127.0.0.77', ' 127.0.0.77 ');
    const property = fc.property(fc.nat(answer.length), mark, fc.nat(2 * answer.length), (at, added, end) => {
      const text = (answer.slice(0, at) + added + answer.slice(at)).slice(0, end);
      expect(outlineOf(text, standIns)).not.toMatch(/zulu|acme|127\.0|30000/i);
    });
    fc.assert(property, { seed: 3323, numRuns: 3000 });
  });
});
