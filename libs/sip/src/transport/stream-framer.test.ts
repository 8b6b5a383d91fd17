import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import { SipParseError, unlessMalformed } from '../message/errors.js';
import { parseMessage } from '../message/parse.js';
import { FramingError, StreamFramer } from './stream-framer.js';

const SEEDED = { seed: 1830, numRuns: 500 };
const HEAD = [
  'INFO sip:a@127.0.0.1 SIP/2.0',
  'Via: SIP/2.0/TCP 127.0.0.2;branch=z9hG4bK1',
  'From: <sip:b@127.0.0.2>;tag=1',
  'To: <sip:a@127.0.0.1>',
  'Call-ID: c',
  'CSeq: 1 INFO',
  'X-Content-Length: 7',
];

const head = (last: string, newline = '\r\n') => Buffer.from([...HEAD, last, '', ''].join(newline));
const messages = fc
  .tuple(
    fc.constantFrom('Content-Length: ', 'l:', 'CONTENT-LENGTH \t: ', 'l:\r\n '),
    fc.constantFrom('\r\n', '\n'),
    fc.oneof(fc.uint8Array(), fc.constant(head('l: 0'))),
  )
  .map(([name, newline, body]) => Buffer.concat([head(`${name}${body.length}`, newline), body]));
const chunkSizes = fc.array(fc.integer({ min: 1, max: 400 }), { minLength: 1 });

function frames(stream: Buffer, sizes = [stream.length], framer = new StreamFramer()) {
  const found: (Buffer | 'ping')[] = [];
  for (let at = 0, turn = 0; at < stream.length; turn++) {
    found.push(...framer.push(stream.subarray(at, (at += sizes[turn % sizes.length]!))));
  }
  return found;
}

describe('framing a stream', () => {
  it('gives back the messages that went in, wherever the reads fall', () => {
    const spaced = fc.array(fc.tuple(fc.constantFrom('', '\r\n', '\r\n\r\n'), messages), { maxLength: 5 });
    const property = fc.property(spaced, chunkSizes, (parts, sizes) => {
      const framer = new StreamFramer();
      const stream = Buffer.concat(parts.flatMap(([gap, message]) => [Buffer.from(gap), message]));
      const found = frames(stream, sizes, framer);
      expect(found).toEqual(
        parts.flatMap(([gap, message]) => (gap.length === 4 ? ['ping', message] : [message])),
      );
      expect(framer.midMessage).toBe(false);
      for (const frame of found) if (frame !== 'ping') expect(parseMessage(frame).callId).toBe('c');
    });
    fc.assert(property, SEEDED);
  });

  it('gives messages or a typed error for a mutated stream, and the parser does the same with them', () => {
    const noise = fc.constantFrom('', '\r', '\n', '\r\n\r\n', '\0', '-', '9999999', ':', ' ', '\nl:', '\xff');
    const edits = fc.array(fc.tuple(fc.nat(600), fc.nat(4), noise), { minLength: 1, maxLength: 6 });
    const property = fc.property(
      fc.array(messages, { minLength: 2, maxLength: 3 }),
      edits,
      chunkSizes,
      (parts, changes, sizes) => {
        const mutated = changes.reduce(
          (text, [at, cut, added]) => text.slice(0, at) + added + text.slice(at + cut),
          Buffer.concat(parts).toString('latin1'),
        );
        try {
          for (const frame of frames(Buffer.from(mutated, 'latin1'), sizes)) {
            if (frame !== 'ping') unlessMalformed(() => parseMessage(frame));
          }
        } catch (error) {
          expect(error).toBeInstanceOf(SipParseError);
        }
      },
    );
    fc.assert(property, { ...SEEDED, numRuns: 2000 });
  });

  it.each([
    ['headers that never end', Buffer.alloc(65_537, 'a'), 'too_large'],
    ['a body that would pass 64 KB, before it comes', head('l: 65536'), 'too_large'],
    ['a length that is no number', head('l: -1'), 'bad_length'],
  ])('refuses %s', (_, stream, reason) => {
    expect(() => frames(stream, [1000])).toThrow(
      expect.objectContaining({ reason, constructor: FramingError }),
    );
  });

  it('takes a message with no Content-Length to have no body', () => {
    expect(frames(Buffer.concat([head('Subject: a'), head('l: 0')]))).toHaveLength(2);
  });

  it('scans and copies each byte a fixed number of times, even when they come one by one', () => {
    const stream = Buffer.concat([head(`${'X: y\r\n'.repeat(2000)}l: 4000`), Buffer.alloc(4000)]);
    const [indexOf, copy] = [vi.spyOn(Buffer.prototype, 'indexOf'), vi.spyOn(Buffer.prototype, 'copy')];
    const found = frames(stream, [1]);
    let touched = 0;
    for (const [index, [, from]] of indexOf.mock.calls.entries()) {
      const at: number = indexOf.mock.results[index]!.value;
      touched += (at < 0 ? (indexOf.mock.contexts[index] as Buffer).length : at + 1) - Number(from);
    }
    for (const { value } of copy.mock.results) touched += Number(value);
    vi.restoreAllMocks();
    expect(found).toEqual([stream]);
    expect(touched / stream.length).toSatisfy((times: number) => times > 1 && times < 5);
  });
});
