import { describe, expect, it } from 'vitest';
import { LOCAL_RTP, sdp } from '../../../../test/interop/sip-stack/scripted-peer.js';
import { chooseAudio } from './audio.js';
import { parseSdp } from './description.js';
import { codecsFor } from './formats.js';
import { LocalDescription } from './local-description.js';

const choose = (text: string) => chooseAudio(parseSdp(text), 4);
const version = (text: string) => Number(/^o=- \d+ (\d+)/m.exec(text)![1]);
const answerTo = (text: string, local = new LocalDescription(LOCAL_RTP)) => local.answer(choose(text)!)!;

describe('answering an offer', () => {
  it('takes the first codec that it knows, and telephone-event at the peer’s type and the codec’s clock', () => {
    const lines = ['a=rtpmap:97 telephone-event/48000', 'a=rtpmap:96 TELEPHONE-EVENT/8000', 'a=ptime:30'];
    const answer = answerTo(sdp({ types: '18 8 0 97 96', lines }));
    expect(answer.media).toEqual({
      remote: { address: '127.0.0.2', port: 30000 },
      codec: 'PCMA',
      payloadType: 8,
      dtmfPayloadType: 96,
      ptimeMs: 30,
      sending: true,
      receiving: true,
      heldByPeer: false,
      rtcp: { address: '127.0.0.2', port: 30001 },
    });
    expect(answer.sdp).toMatch(/m=audio 20000 RTP\/AVP 8 96\r.*a=ptime:30/s);
  });

  it.each([
    [{ lines: ['a=sendonly'] }, 'recvonly', true],
    [{ lines: ['a=recvonly'] }, 'sendonly', false],
    [{ lines: ['a=inactive'] }, 'inactive', true],
    [{ address: '0.0.0.0' }, 'recvonly', true],
  ])('answers %o with %s', (options, direction, heldByPeer) => {
    const answer = answerTo(sdp(options));
    expect(answer.sdp).toContain(`a=${direction}\r\n`);
    expect(answer.media.heldByPeer).toBe(heldByPeer);
  });

  it.each([
    [{ lines: ['c=IN IP4 127.0.0.7'] }, { remote: { address: '127.0.0.7' } }],
    [
      { types: '98', lines: ['a=rtpmap:98 pcmu/8000/1'] },
      { codec: 'PCMU', payloadType: 98 },
    ],
    [{ lines: ['a=ptime:7'] }, { ptimeMs: 20 }],
    [{ lines: ['a=maxptime:10'] }, { ptimeMs: 10 }],
    [{ lines: ['a=rtcp:31000 IN IP4 127.0.0.7'] }, { rtcp: { address: '127.0.0.2', port: 31000 } }],
    [{ lines: ['a=rtcp:70000'] }, { rtcp: { port: 30001 } }],
    [{ lines: ['a=rtcp:31000', 'a=rtcp-mux'] }, { rtcp: 'mux' }],
  ])('reads %o', (options, media) => expect(answerTo(sdp(options)).media).toMatchObject(media));

  it('keeps both numbers when an answer gives telephone-event another', () => {
    const local = new LocalDescription(LOCAL_RTP);
    local.offer();
    const answer = choose(sdp({ types: '0 97', lines: ['a=rtpmap:97 telephone-event/8000'] }))!;
    expect(local.takeAnswer(answer)).toMatchObject({
      dtmfPayloadType: 97,
      offeredTypes: { dtmfPayloadType: 101 },
    });
  });

  it('agrees to rtcp-mux only when both sides name it', () => {
    expect(answerTo(sdp({ lines: ['a=rtcp-mux'] })).sdp).toContain('a=rtcp-mux');
    expect(answerTo(sdp()).sdp).not.toContain('a=rtcp-mux');
    const local = new LocalDescription(LOCAL_RTP);
    expect(local.offer()).toContain('a=rtcp-mux');
    expect(local.takeAnswer(choose(sdp())!)?.rtcp).toMatchObject({ port: 30001 });
  });

  it.each([
    sdp({ types: '18' }),
    sdp({ port: 0 }),
    sdp({ address: 'localhost' }),
    sdp({ address: '::1' }),
    sdp({ profile: 'RTP/SAVP' }),
    sdp({ profile: 'UDP/TLS/RTP/SAVPF' }),
  ])('finds nothing to use in offer %#', (text) => expect(choose(text)).toBeUndefined());

  it('answers IPv6 with IPv6, and only from an IPv6 address', () => {
    const offer = chooseAudio(parseSdp(sdp({ address: '::1' })))!;
    expect(new LocalDescription(LOCAL_RTP).answer(offer)).toBeUndefined();
    const answer = new LocalDescription({ address: '::1', port: 20000 }).answer(offer)!;
    expect([answer.media.remote.address, answer.sdp.match(/IN IP\d \S+/g)]).toEqual([
      '::1',
      ['IN IP6 ::1', 'IN IP6 ::1'],
    ]);
  });

  it('refuses video with port 0 in its place, and keeps the line in a later offer', () => {
    const local = new LocalDescription(LOCAL_RTP);
    const answer = answerTo(
      sdp().replace('m=audio', 'm=video 30002 RTP/AVP 99\r\na=inactive\r\nm=audio'),
      local,
    );
    expect(answer.sdp.match(/^m=.*/gm)).toEqual(['m=video 0 RTP/AVP 99', 'm=audio 20000 RTP/AVP 0']);
    expect(local.offer().match(/^m=.*/gm)).toEqual([
      'm=video 0 RTP/AVP 99',
      'm=audio 20000 RTP/AVP 0 8 9 111 101 102',
    ]);
  });

  it('raises the version only when the description changes', () => {
    const local = new LocalDescription(LOCAL_RTP);
    const offers = [sdp(), sdp({ port: 30002 }), sdp({ types: '8' })];
    expect(offers.map((offer) => version(answerTo(offer, local).sdp))).toEqual([1, 1, 2]);
    expect(version(local.repeat())).toBe(2);
  });
});

describe('wideband', () => {
  const opus = ['a=rtpmap:107 OPUS/48000/2', 'a=rtpmap:101 telephone-event/8000'];
  const bothClocks = [...opus, 'a=rtpmap:111 telephone-event/48000'];
  const typesIn = (text: string) => /^m=audio \S+ \S+ (.*)/m.exec(text)![1];

  it.each([
    [{}, '0 8 9 111 101 102'],
    [{ wideband: true }, '9 0 8 111 101 102'],
    [{ g711Only: true }, '0 8 101'],
  ])('with %o offers %s', (options, types) => {
    expect(typesIn(new LocalDescription(LOCAL_RTP, false, codecsFor(options)).offer())).toBe(types);
  });

  it('answers G.722, on its 8 kHz clock, to a peer that lists it first', () => {
    const answer = answerTo(sdp({ types: '9 0 111 101', lines: bothClocks }));
    expect(answer.media).toMatchObject({ codec: 'G722', payloadType: 9, dtmfPayloadType: 101 });
    expect(answer.sdp).toContain('a=rtpmap:9 G722/8000');
  });

  it('answers Opus at the peer’s types, and keeps them in a later offer', () => {
    const local = new LocalDescription(LOCAL_RTP);
    const answer = answerTo(sdp({ types: '107 0 101 111', lines: bothClocks }), local);
    expect(answer.media).toMatchObject({ codec: 'opus', payloadType: 107, dtmfPayloadType: 111 });
    expect(answer.sdp).toMatch(/107 opus\/48000\/2\r.*useinbandfec=1.*111 telephone-event\/48000/s);
    expect(typesIn(local.offer())).toBe('107 0 8 9 101 111');
  });

  it('takes events at 8 kHz with Opus from a peer that has no others', () => {
    const answer = answerTo(sdp({ types: '107 101', lines: opus }));
    expect(answer.media).toMatchObject({ dtmfPayloadType: 101, dtmfClockRateHz: 8000 });
    expect(answer.sdp).toContain('101 telephone-event/8000');
  });

  it('remembers its own types when the answer has others', () => {
    const local = new LocalDescription(LOCAL_RTP);
    local.offer();
    const lines = ['a=rtpmap:96 opus/48000/2', 'a=rtpmap:97 telephone-event/48000'];
    expect(local.takeAnswer(choose(sdp({ types: '96 97', lines }))!)).toMatchObject({
      payloadType: 96,
      dtmfPayloadType: 97,
      offeredTypes: { payloadType: 111, dtmfPayloadType: 102 },
    });
  });

  it('passes over it, or refuses it, when only G.711 will do', () => {
    const local = new LocalDescription(LOCAL_RTP, false, codecsFor({ g711Only: true }));
    expect(['9 8', '9'].map((types) => local.answer(choose(sdp({ types }))!)?.media.codec)).toEqual([
      'PCMA',
      undefined,
    ]);
  });
});

describe('SDES', () => {
  const key = (fill: number) => new Uint8Array(30).fill(fill);
  const crypto = (fill: number, { tag = 1, bits = 80, rest = '' } = {}) =>
    `a=crypto:${tag} AES_CM_128_HMAC_SHA1_${bits} inline:${Buffer.from(key(fill)).toString('base64')}${rest}`;
  const secure = (...lines: string[]) => sdp({ profile: 'RTP/SAVP', lines });
  const keysIn = (text: string) =>
    [...text.matchAll(/inline:(\S+)/g)].map(([, base64]) => new Uint8Array(Buffer.from(base64!, 'base64')));

  it.each(['RTP/SAVP', 'RTP/SAVPF', 'RTP/AVP'])(
    'answers keys on %s with the same profile, tag and suite',
    (profile) => {
      const lines = [
        crypto(1).replace('AES_CM_128', 'AES_256_CM'),
        crypto(2, { tag: 7, bits: 32, rest: '|2^31' }),
      ];
      const answer = answerTo(sdp({ profile, lines }));
      expect(answer.sdp).toContain(`m=audio 20000 ${profile} 0\r`);
      expect(answer.sdp).toContain('a=crypto:7 AES_CM_128_HMAC_SHA1_32 inline:');
      const [localKey] = keysIn(answer.sdp);
      expect(answer.media.srtp).toEqual({ suite: 'AES_CM_128_HMAC_SHA1_32', localKey, remoteKey: key(2) });
    },
  );

  it.each(['|2^20|1:4', '|1:4', ';inline:AAAA', 'AAAA', ' UNENCRYPTED_SRTP', ' UNENCRYPTED_SRTCP', ' KDR=1'])(
    'cannot honour a key followed by "%s"',
    (rest) => {
      expect(choose(secure(crypto(1, { rest })))).toBeUndefined();
      expect(answerTo(sdp({ lines: [crypto(1, { rest })] })).media.srtp).toBeUndefined();
      const fallback = crypto(2, { tag: 2, rest: ' WSH=128 -hint' });
      expect(answerTo(secure(crypto(1, { rest }), fallback)).media.srtp?.remoteKey).toEqual(key(2));
    },
  );

  it('prefers the encrypted one of two audio lines', () => {
    const answer = answerTo(sdp({ lines: ['m=audio 30002 RTP/SAVP 0', crypto(1)] }));
    expect(answer.sdp.match(/^m=.*/gm)).toEqual(['m=audio 0 RTP/AVP 0', 'm=audio 20000 RTP/SAVP 0']);
  });

  it('keeps our key across offers from either side until the peer changes its own', () => {
    const local = new LocalDescription(LOCAL_RTP);
    const [first] = keysIn(answerTo(secure(crypto(1)), local).sdp);
    expect(keysIn(answerTo(secure(crypto(1, { tag: 2 }), 'a=sendonly'), local).sdp)).toEqual([first]);
    expect(keysIn(local.offer(true))).toEqual([first]);
    const rekeyed = answerTo(secure(crypto(2)), local).media.srtp!;
    expect(rekeyed.remoteKey).toEqual(key(2));
    expect(rekeyed.localKey).not.toEqual(first);
  });

  it('offers each suite with a key of its own, and goes on with the one that is chosen', () => {
    const local = new LocalDescription(LOCAL_RTP, true);
    const offer = local.offer();
    const [long, short] = keysIn(offer);
    expect(offer).toContain('RTP/SAVP');
    expect(long).not.toEqual(short);
    const media = local.takeAnswer(choose(secure(crypto(3, { tag: 2, bits: 32 })))!);
    expect(media?.srtp).toEqual({ suite: 'AES_CM_128_HMAC_SHA1_32', localKey: short, remoteKey: key(3) });
    expect(keysIn(local.offer())).toEqual([short]);
  });

  it('takes no plain offer or answer when it insists, and no keys that it did not ask for', () => {
    const insistent = new LocalDescription(LOCAL_RTP, true);
    insistent.offer();
    expect([insistent.takeAnswer(choose(sdp())!), insistent.answer(choose(sdp())!)]).toEqual([
      undefined,
      undefined,
    ]);
    const plain = new LocalDescription(LOCAL_RTP);
    plain.offer();
    expect(plain.takeAnswer(choose(secure(crypto(1)))!)).toBeUndefined();
    expect(plain.takeAnswer(choose(sdp({ lines: [crypto(1)] }))!)).toMatchObject({ srtp: undefined });
  });
});
