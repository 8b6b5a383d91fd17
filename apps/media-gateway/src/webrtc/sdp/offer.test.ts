import { expect, test } from 'vitest';
import { AnswerWriter } from './answer.js';
import { readOffer } from './offer.js';

/** As Firefox lays it out, with the fingerprint above the media. */
const OFFER = `v=0
o=- 1 0 IN IP4 0.0.0.0
s=-
t=0 0
a=fingerprint:sha-256 ${Array(32).fill('AB').join(':')}
a=group:BUNDLE v a
m=video 9 UDP/TLS/RTP/SAVPF 120
a=mid:v
m=audio 9 UDP/TLS/RTP/SAVPF 109 9 0 101
c=IN IP4 127.0.0.9
a=candidate:0 1 UDP 1 page.local 5000 typ host
a=mid:a
a=recvonly
a=ice-ufrag:page
a=ice-pwd:0123456789012345678901
a=rtcp-mux
a=rtpmap:109 opus/48000/2
a=rtpmap:101 telephone-event/8000
a=setup:actpass
`;

test('the answer takes the first codec, refuses video, and gives every advertised address', () => {
  const transport = { ufrag: 'u', password: 'p', fingerprint: 'CD' };

  const answer = new AnswerWriter(['127.0.0.7', '::1'], 20_000).write(readOffer(OFFER), transport);

  expect(answer.split('\r\n').filter((line) => /^(m=|a=(group|mid|send|candidate))/.test(line))).toEqual([
    'a=group:BUNDLE a',
    'm=video 0 UDP/TLS/RTP/SAVPF 120',
    'a=mid:v',
    'm=audio 20000 UDP/TLS/RTP/SAVPF 109 101',
    'a=mid:a',
    'a=sendonly',
    'a=candidate:1 1 udp 2130706431 127.0.0.7 20000 typ host',
    'a=candidate:2 1 udp 2130706175 ::1 20000 typ host',
  ]);
});

test.each([
  ['v=0', 'v=1', 'v=0'],
  ['m=audio 9', 'm=audio 0', 'no audio'],
  ['9 UDP/TLS/RTP/SAVPF 109', '9 RTP/AVP 109', 'UDP/TLS/RTP/SAVPF'],
  ['109 9 0 101', '18 101', 'none of Opus'],
  ['a=ice-pwd', 'a=other', 'a=ice-pwd'],
  ['a=recvonly', 'a=ice-lite', 'full ICE'],
  ['a=rtcp-mux', 'a=other', 'a=rtcp-mux'],
  ['actpass', 'passive', 'a=setup'],
  ['sha-256', 'sha-1', 'a=fingerprint'],
])('an offer with %s changed to %s is refused, with the cause', (from, to, cause) => {
  expect(() => readOffer(OFFER.replace(from, to))).toThrow(cause);
});
