import { expect, it } from 'vitest';
import { parseRtcp, SrtpReceiver, SrtpSender } from '#rtp';
import { loud, remote, setUpLeg } from '../../../../../test/media/leg-on-a-bench.js';

const suite = 'AES_CM_128_HMAC_SHA1_80';
const key = (byte: number) => new Uint8Array(30).fill(byte);
const keys = (local: number, peer: number) =>
  ({ srtp: { suite, localKey: key(local), remoteKey: key(peer) } }) as const;

it('latches only to a source that has the key, and plays nothing else', () => {
  const { leg, peer, configure, wait, datagrams, heard, dropped } = setUpLeg();
  configure(keys(1, 2));
  const [stranger, natted] = [5000, 6000].map((port) => ({ ...remote, port }));
  const soft = new Uint8Array(160).fill(0xf0);
  leg.receive(peer.next(0, soft, 160), stranger);
  leg.receive(new SrtpSender(suite, key(3)).protectRtp(peer.next(0, soft, 160)), stranger);
  const genuine = new SrtpSender(suite, key(2)).protectRtp(peer.next(0, loud, 160));
  leg.receive(Buffer.from(genuine), natted);
  // A negotiation opens the latch again, but not to a replay.
  configure(keys(1, 2));
  leg.receive(genuine, stranger);
  wait(200);
  expect([new Set(heard.slice(0, 480)), dropped()]).toEqual([new Set([0, 32_124]), 3]);
  expect(new Set(datagrams.map(({ to }) => to.port))).toEqual(new Set([6000]));
});

it('encrypts audio and reports as one stream while the key stays the same', () => {
  const { configure, wait, datagrams, sent } = setUpLeg();
  for (const peerKey of [2, 2, 3]) {
    configure(keys(1, peerKey));
    wait(8000);
  }
  expect(new Set(sent.map((packet) => packet.ssrc)).size).toBe(1);
  const receiver = new SrtpReceiver(suite, key(1));
  for (const { datagram, from } of datagrams) {
    if (from === 'rtcp') expect(parseRtcp(receiver.unprotectRtcp(datagram)!).kind).toBe('rtcp');
    else expect(receiver.unprotectRtp(datagram)?.subarray(12).equals(Buffer.alloc(160, 0xff))).toBe(true);
  }
});

it('starts a new stream for each change of key, so that a key which returns has a new keystream', () => {
  const { configure, wait, sent } = setUpLeg();
  for (const change of [keys(1, 2), keys(3, 2), keys(1, 2), {}, keys(1, 2)]) {
    configure(change);
    wait(20);
  }
  expect(new Set(sent.map((packet) => packet.ssrc)).size).toBe(5);
});

it("follows the peer's new key, and refuses its old one", () => {
  const { leg, peer, configure, dropped } = setUpLeg();
  configure(keys(1, 2));
  configure(keys(1, 3));
  for (const byte of [2, 3])
    leg.receive(new SrtpSender(suite, key(byte)).protectRtp(peer.next(0, loud, 160)), remote);
  expect([dropped(), leg.quality()]).toMatchObject([1, { packetsReceived: 1, encrypted: true }]);
});
