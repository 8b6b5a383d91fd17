import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { LOCAL_RTP, sdp } from '../../../../test/interop/sip-stack/scripted-peer.js';
import { unlessMalformed } from '../message/errors.js';
import { chooseAudio } from './audio.js';
import { parseSdp } from './description.js';
import { LocalDescription } from './local-description.js';

const choose = (text: string) => chooseAudio(parseSdp(text), 4);
const version = (text: string) => Number(/^o=- \d+ (\d+)/m.exec(text)![1]);

describe('answering an offer', () => {
  it('takes the first G.711 codec, and telephone-event at the peer’s type and the codec’s clock', () => {
    const lines = ['a=rtpmap:97 telephone-event/48000', 'a=rtpmap:96 TELEPHONE-EVENT/8000', 'a=ptime:30'];
    const offer = choose(sdp({ types: '9 8 0 97 96', lines }))!;
    expect(offer.media).toEqual({
      remote: { address: '127.0.0.2', port: 30000 },
      codec: 'PCMA',
      payloadType: 8,
      dtmfPayloadType: 96,
      ptimeMs: 30,
      sending: true,
      receiving: true,
    });
    expect(new LocalDescription(LOCAL_RTP).answer(offer)).toMatch(
      /m=audio 20000 RTP\/AVP 8 96\r.*a=ptime:30/s,
    );
  });

  it.each([
    [{ lines: ['a=sendonly'] }, 'recvonly'],
    [{ lines: ['a=recvonly'] }, 'sendonly'],
    [{ lines: ['a=inactive'] }, 'inactive'],
    [{ address: '0.0.0.0' }, 'recvonly'],
  ])('answers %o with %s', (options, direction) => {
    expect(new LocalDescription(LOCAL_RTP).answer(choose(sdp(options))!)).toContain(`a=${direction}\r\n`);
  });

  it.each([
    [{ lines: ['c=IN IP4 127.0.0.7'] }, { remote: { address: '127.0.0.7' } }],
    [
      { types: '98', lines: ['a=rtpmap:98 pcmu/8000/1'] },
      { codec: 'PCMU', payloadType: 98 },
    ],
    [{ lines: ['a=ptime:7'] }, { ptimeMs: 20 }],
    [{ lines: ['a=maxptime:10'] }, { ptimeMs: 10 }],
  ])('reads %o', (options, media) => expect(choose(sdp(options))?.media).toMatchObject(media));

  it.each([
    sdp({ types: '18' }),
    sdp({ port: 0 }),
    sdp({ address: 'localhost' }),
    sdp({ address: '::1' }),
    sdp().replace('RTP/AVP', 'RTP/SAVP'),
  ])('finds nothing to use in offer %#', (text) => expect(choose(text)).toBeUndefined());

  it('refuses video with port 0 in its place, and keeps the line in a later offer', () => {
    const local = new LocalDescription(LOCAL_RTP);
    const offer = choose(sdp().replace('m=audio', 'm=video 30002 RTP/AVP 99\r\na=inactive\r\nm=audio'))!;
    expect(local.answer(offer).match(/^m=.*/gm)).toEqual(['m=video 0 RTP/AVP 99', 'm=audio 20000 RTP/AVP 0']);
    expect(local.offer().match(/^m=.*/gm)).toEqual(['m=video 0 RTP/AVP 99', 'm=audio 20000 RTP/AVP 0 8 101']);
  });

  it('raises the version only when the description changes', () => {
    const local = new LocalDescription(LOCAL_RTP);
    const offers = [sdp(), sdp({ port: 30002 }), sdp({ types: '8' })];
    expect(offers.map((offer) => version(local.answer(choose(offer)!)))).toEqual([1, 1, 2]);
  });
});

it('answers any mutated offer with one that it can read back, or refuses it', () => {
  const original = sdp({
    types: '8 101',
    lines: ['a=rtpmap:101 telephone-event/8000', 'm=video 2 RTP/AVP 9'],
  });
  const property = fc.property(fc.nat(original.length), fc.nat(6), fc.string(), (at, cut, added) => {
    const offer = unlessMalformed(() => choose(original.slice(0, at) + added + original.slice(at + cut)));
    if (!offer) return;
    const { codec, dtmfPayloadType } = offer.media;
    const answer = choose(new LocalDescription(LOCAL_RTP).answer(offer));
    expect(answer?.media).toMatchObject({ remote: LOCAL_RTP, codec, dtmfPayloadType });
  });
  fc.assert(property, { seed: 3264, numRuns: 3000 });
});
