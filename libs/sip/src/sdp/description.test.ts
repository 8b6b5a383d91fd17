import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { LOCAL_RTP, sdp } from '../../../../test/interop/sip-stack/scripted-peer.js';
import { SipParseError, unlessMalformed } from '../message/errors.js';
import { chooseAudio } from './audio.js';
import { formatSdp, parseSdp } from './description.js';
import { LocalDescription } from './local-description.js';

const KEY = `a=crypto:1 AES_CM_128_HMAC_SHA1_80 inline:${'k'.repeat(40)}|2^31`;

/** All that is done with a peer's offer. Anything thrown but a `SipParseError` gets through. */
function answerTo(text: string) {
  const offer = unlessMalformed(() => chooseAudio(parseSdp(text), 4));
  return offer && new LocalDescription(LOCAL_RTP).answer(offer);
}

describe('the SDP parser', () => {
  it('reads back whatever is written, with either line ending', () => {
    const token = fc.stringMatching(/^[\w./-]{1,12}$/);
    const value = fc.stringMatching(/^(?:[!-~][ -~]{0,30}[!-~])?$/);
    const section = fc.record({
      kind: token,
      port: fc.nat(65535),
      protocol: token,
      formats: fc.array(token, { minLength: 1, maxLength: 8 }),
      attributes: fc.array(fc.tuple(token, value), { maxLength: 8 }),
    });
    const origin = fc.record({
      sessionId: fc.nat(),
      version: fc.nat(),
      address: fc.constantFrom('127.0.0.2', '::1'),
    });
    const ending = fc.constantFrom('\r\n', '\n');
    const property = fc.property(origin, fc.array(section, { maxLength: 16 }), ending, (from, media, eol) => {
      const parsed = parseSdp(formatSdp(from, media).replaceAll('\r\n', eol));
      expect(parsed).toEqual({ address: from.address, attributes: [], media });
    });
    fc.assert(property, { seed: 8866, numRuns: 500 });
  });

  it('gives a typed error, no usable stream, or an answer that reads back, for any mutated offer', () => {
    const lines = ['a=rtpmap:101 telephone-event/8000', KEY, 'a=rtcp:30005', 'm=video 2 RTP/AVP 9'];
    const original = sdp({ types: '8 101', lines });
    const noise = fc.oneof(
      fc.string({ unit: 'binary', maxLength: 4 }),
      fc.constantFrom(...'\r\n\0 :/|=9'.split('')),
    );
    const edits = fc.array(fc.tuple(fc.nat(original.length), fc.nat(6), noise), {
      minLength: 1,
      maxLength: 4,
    });
    const outcomes = new Set<boolean>();
    const property = fc.property(edits, (script) => {
      const mutated = script.reduce(
        (text, [at, cut, added]) => text.slice(0, at) + added + text.slice(at + cut),
        original,
      );
      const answer = answerTo(mutated);
      outcomes.add(answer === undefined);
      if (!answer) return;
      const { codec, dtmfPayloadType, srtp } = answer.media;
      const echoed = answerTo(answer.sdp)?.media;
      expect(echoed).toMatchObject({ remote: LOCAL_RTP, codec, dtmfPayloadType });
      expect(echoed?.srtp?.remoteKey).toEqual(srtp?.localKey);
    });
    fc.assert(property, { seed: 3264, numRuns: 3000 });
    expect(outcomes.size).toBe(2);
  });

  // A message holds 64 KB. At sixteen times that, work that grew as the square would take hours, not moments.
  it('gets through a megabyte of any short run, repeated at any place', () => {
    const original = sdp({
      types: '0 101',
      lines: ['a=rtpmap:101 telephone-event/8000', KEY, 'a=rtcp:30005'],
    });
    const runs = [
      ' ',
      '\t',
      '\r',
      '0',
      '0 ',
      'a',
      '/',
      ':',
      '|',
      '-x ',
      '\na=x',
      `\n${KEY}`,
      '\nm=audio 2 RTP/SAVP 0',
    ];
    const property = fc.property(fc.nat(original.length), fc.constantFrom(...runs), (at, run) => {
      const answer = answerTo(original.slice(0, at) + run.repeat(2 ** 20 / run.length) + original.slice(at));
      expect(answer?.sdp.length ?? 0).toBeLessThan(1000);
    });
    fc.assert(property, { seed: 4566, numRuns: 80 });
  }, 60_000);

  it('refuses more media lines than it will echo', () => {
    expect(() => parseSdp(sdp({ lines: Array<string>(16).fill('m=video 0 RTP/AVP 9') }))).toThrow(
      SipParseError,
    );
  });
});
