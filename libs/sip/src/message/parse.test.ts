import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { findSdp } from './body.js';
import { createRequest } from './compose.js';
import { SipParseError, SipWriteError, unlessMalformed } from './errors.js';
import { Headers } from './headers.js';
import { SipRequest } from './message.js';
import { formatNameAddress, parseNameAddress } from './name-address.js';
import { AnswerableParseError, parseMessage } from './parse.js';
import { formatSipUri, parseUri } from './uri.js';

const SEEDED = { seed: 3261, numRuns: 1000 };
const LINES = [
  'INVITE sip:+15125550142@127.0.0.1 SIP/2.0',
  'Via: SIP/2.0/UDP 127.0.0.2:5080;branch=z9hG4bK1',
  'From: <sip:a@127.0.0.2>;tag=1',
  'To: <sip:b@127.0.0.1>',
  'Call-ID: c',
  'CSeq: 1 INVITE',
];
const bytes = (lines: string[], body = '') => Buffer.from([...lines, '', body].join('\r\n'));
const replacing = (index: number, line: string) => bytes(LINES.with(index, line));

function failure(input: Buffer): SipParseError | undefined {
  try {
    parseMessage(input);
    return undefined;
  } catch (error) {
    expect(error).toBeInstanceOf(SipParseError);
    return error as SipParseError;
  }
}

describe('parsing a message', () => {
  it('reads compact, folded, oddly cased and comma-joined headers alike', () => {
    const message = parseMessage(
      bytes([
        '\r\nINVITE tel:+15125550142 SIP/2.0',
        'v: SIP / 2.0 / udp',
        '\t[::1]:5080 ; BRANCH = z9hG4bK1 , SIP/2.0/TCP 127.0.0.3',
        'VIA: SIP/2.0/UDP 127.0.0.4',
        'f : "Doe, \\"J\\" <x>;" <sip:a@127.0.0.2>;Tag=1',
        'T:sip:b@127.0.0.1;tag=2',
        'i: c',
        'cseq: 0009',
        '  INVITE',
        'm: "A, B" <sip:a,b@127.0.0.2>, <sip:c@127.0.0.2>',
      ]),
    );
    expect(message.via).toMatchObject({ protocol: 'UDP', host: '::1', port: 5080 });
    expect([message.branch, message.fromTag, message.toTag, message.callId]).toEqual([
      'z9hG4bK1',
      '1',
      '2',
      'c',
    ]);
    expect(message.from.displayName).toBe('Doe, "J" <x>;');
    expect(message.cseq).toEqual({ number: 9, method: 'INVITE' });
    expect(message.headers.list('Via')).toHaveLength(3);
    expect(message.headers.list('Contact')).toHaveLength(2);
  });

  it('takes bare line feeds, and cuts the body at Content-Length', () => {
    expect(parseMessage(Buffer.from([...LINES, 'l: 2', '', 'abcd'].join('\n'))).body.toString()).toBe('ab');
  });

  it.each([
    ['too_large', false, bytes(LINES, 'x'.repeat(65536))],
    ['bad_start_line', false, replacing(0, 'GET / HTTP/1.1')],
    ['bad_start_line', false, replacing(0, 'SIP/2.0 999 What')],
    ['bad_uri', true, replacing(0, 'INVITE sip:a@127.0.0.1:70000 SIP/2.0')],
    ['bad_header', false, replacing(1, 'Via: nonsense')],
    ['bad_header', true, replacing(2, 'From: "open <sip:a@127.0.0.2>')],
    ['bad_header', true, replacing(5, 'CSeq: 1 BYE')],
    ['bad_header', true, bytes([...LINES, 'Subject: a\rInjected: b'])],
    ['missing_header', true, replacing(4, 'Subject: no Call-ID')],
    ['bad_length', true, bytes([...LINES, 'Content-Length: 9'], 'short')],
    ['bad_length', true, bytes([...LINES, 'Content-Length: -1'])],
  ])('names the fault %s (answerable: %s)', (reason, answerable, input) => {
    const error = failure(input);
    expect([error?.reason, error instanceof AnswerableParseError]).toEqual([reason, answerable]);
  });

  it('finds SDP beside a binary part of a multipart body', () => {
    const body = [
      ...['--b 1', 'Content-Type: application/isup', '', '\x01\x00\r\n\x02'],
      ...['--b 1', 'content-type: Application/SDP', '', 'v=0\r\n', '--b 1--'],
    ].join('\r\n');
    expect(findSdp(parseMessage(bytes([...LINES, 'c: multipart/mixed; boundary="b 1"'], body)))).toBe(
      'v=0\r\n',
    );
  });
});

describe('parsing a URI', () => {
  it.each([
    ['sip:%2B1512;npdi@Host.invalid;user=phone', { scheme: 'sip', user: '+1512', host: 'host.invalid' }],
    ['SIPS:a:secret@[::1]:5061?subject=x', { scheme: 'sips', user: 'a', host: '::1', port: 5061 }],
    ['sip:127.0.0.1;lr', { user: undefined, params: new Map([['lr', '']]) }],
    ['tel:+1-512-555-0100;ext=1', { scheme: 'tel', user: '+1-512-555-0100' }],
  ])('reads %s', (text, uri) => expect(parseUri(text)).toMatchObject(uri));

  it.each(['', 'sip:', 'sip:a@', 'sip:a@[::x]', 'sip:a b@127.0.0.1', 'sip:127.0.0.1:0'])(
    'refuses "%s"',
    (text) => expect(() => parseUri(text)).toThrow(SipParseError),
  );
});

describe('properties', () => {
  const text = fc.string({ unit: 'grapheme' }).filter((value) => !/[\r\n\0]/.test(value));
  const trimmed = text.map((value) => value.trim());

  it('round-trips any name, user, header and body', () => {
    const host = fc.constantFrom('127.0.0.1', '::1', 'localhost');
    const property = fc.property(
      text,
      text,
      host,
      trimmed,
      fc.uint8Array(),
      (name, user, host, value, body) => {
        const uri = formatSipUri({ user, host, port: 5080 });
        const party = formatNameAddress(uri, name);
        const fields = {
          method: 'INVITE',
          uri,
          via: 'SIP/2.0/UDP [::1]',
          from: party,
          to: party,
          callId: 'c',
        };
        const { headers } = createRequest({ ...fields, cseq: 7 }, { headers: [['X-Any', value]] });
        const wire = new SipRequest('INVITE', uri, headers, Buffer.from(body)).serialise();
        const parsed = parseMessage(wire);
        expect([parsed.from.displayName ?? '', parsed.to.uri.user ?? '']).toEqual([name, user]);
        expect([parsed.to.uri.host, parsed.headers.get('x-any')]).toEqual([host, value]);
        expect(parsed.serialise()).toEqual(wire);
      },
    );
    fc.assert(property, SEEDED);
  });

  it('never writes a line break that it was given', () => {
    const property = fc.property(text, fc.constantFrom('\r', '\n', '\0'), text, (before, breaker, after) => {
      const value = before + breaker + after;
      expect(() => new Headers([['X', value]])).toThrow(SipWriteError);
      expect(() => new Headers([[value, 'x']])).toThrow(SipWriteError);
      expect(() => new SipRequest('BYE', value, new Headers()).serialise()).toThrow(SipWriteError);
    });
    fc.assert(property, { ...SEEDED, numRuns: 200 });
  });

  it('gives a message or a typed error for mutated input', () => {
    const original = bytes([...LINES, 'Contact: "A" <sip:a@[::1]:5080;lr>']).toString('latin1');
    const noise = fc.oneof(
      fc.constantFrom(...'"<>;,:@%\\[] \r\n\0'.split('')),
      fc.string({ unit: 'binary' }),
    );
    const edits = fc.array(fc.tuple(fc.nat(original.length), fc.nat(4), noise), {
      minLength: 1,
      maxLength: 4,
    });
    const property = fc.property(edits, (changes) => {
      const mutate = (text: string, [at, cut, added]: [number, number, string]) =>
        text.slice(0, at) + added + text.slice(at + cut);
      const input = Buffer.from(changes.reduce(mutate, original), 'latin1');
      if (failure(input)) return;
      const message = parseMessage(input);
      unlessMalformed(() => message.headers.list('Contact').map(parseNameAddress));
      expect(parseMessage(message.serialise()).callId).toBe(message.callId);
    });
    fc.assert(property, { ...SEEDED, numRuns: 5000 });
  });
});
