import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { mutated } from '../../../../test/media/mutation.js';
import { writeRtp } from '../packet.js';
import { SrtpReceiver } from './receiver.js';
import { SrtpSender } from './sender.js';
import { deriveKey, type SrtpSuite } from './session-keys.js';

const hex = (text: string) => Buffer.from(text.replaceAll(' ', ''), 'hex');
/** RFC 3711 §B.3. */
const KEY = hex('e1f97a0d3e018be0d64fa32c06de4139 0ec675ad498afeebb6960b3aabe6');
const SUITE = 'AES_CM_128_HMAC_SHA1_80';
const PAYLOAD = 'ab'.repeat(16);

const rtp = (sequenceNumber: number) =>
  writeRtp({
    marker: false,
    payloadType: 0,
    sequenceNumber: sequenceNumber % 2 ** 16,
    timestamp: 0,
    ssrc: 7,
    csrcs: [1],
    payload: Buffer.alloc(160, 0x55),
    paddingBytes: 3,
  });
const ends = (suite: SrtpSuite = SUITE) => ({
  sender: new SrtpSender(suite, KEY),
  receiver: new SrtpReceiver(suite, KEY),
});

describe('known answers', () => {
  it('derives the session keys of RFC 3711 §B.3', () => {
    expect([deriveKey(KEY, 0, 16), deriveKey(KEY, 1, 20), deriveKey(KEY, 2, 14)]).toEqual([
      hex('c61e7a93744f39ee10734afe3ff7a087'),
      hex('cebe321f6ff7716b6fd4ab49af256a156d38baa4'),
      hex('30cbbc08863d8c85d49db34a9ae1'),
    ]);
  });

  it("makes and reads libsrtp's reference SRTP packet", () => {
    const { sender, receiver } = ends();
    const clear = `800f1234 decafbad cafebabe ${PAYLOAD}`;
    const sealed = '800f1234 decafbad cafebabe 4e55dc4ce79978d88ca4d215949d2402 b78d6acc99ea179b8dbb';
    expect(sender.protectRtp(hex(clear))).toEqual(hex(sealed));
    expect(receiver.unprotectRtp(hex(sealed))).toEqual(hex(clear));
  });

  it("makes and reads libsrtp's reference SRTCP packet, once, with a long tag in either suite", () => {
    const { sender, receiver } = ends('AES_CM_128_HMAC_SHA1_32');
    const clear = `81c8000b cafebabe ${PAYLOAD}`;
    const sealed = '81c8000b cafebabe 7128035be487b9bdbef89041f977a5a8 80000001 993e08cd54d6c1230798';
    sender.protectRtcp(hex(clear));
    expect(sender.protectRtcp(hex(clear))).toEqual(hex(sealed));
    expect(receiver.unprotectRtcp(hex(sealed))).toEqual(hex(clear));
    expect(receiver.unprotectRtcp(hex(sealed))).toBeUndefined();
  });
});

it.each([SUITE, 'AES_CM_128_HMAC_SHA1_32'] as const)(
  'follows %s through rollovers, out of order',
  (suite) => {
    const { sender, receiver } = ends(suite);
    const numbers = [65_534, 65_535, 65_536, 65_537, 95_000, 125_000, 131_073];
    const sealed = numbers.map((number) => sender.protectRtp(rtp(number)));
    expect(sealed[3]).not.toEqual(sealed[6]);
    for (const i of [0, 2, 1, 3, 4, 5, 6])
      expect(receiver.unprotectRtp(sealed[i]!)).toEqual(rtp(numbers[i]!));
  },
);

it('refuses a replay, and a packet from before the window', () => {
  const { sender, receiver } = ends();
  const sealed = Array.from({ length: 200 }, (_, number) => sender.protectRtp(rtp(number)));
  const accepted = [199, 199, 100, 100, 10].map(
    (i) => receiver.unprotectRtp(Buffer.from(sealed[i]!)) !== undefined,
  );
  expect(accepted).toEqual([true, false, true, false, false]);
});

it('joins a stream that has already rolled over', () => {
  const { sender, receiver } = ends();
  sender.protectRtp(rtp(65_535));
  expect(receiver.unprotectRtp(sender.protectRtp(rtp(0)))).toEqual(rtp(0));
});

it.each([
  ['starts its count again', []],
  ['counts on', [60_000, 120_000, 140_000]],
])('follows a change of key by a sender that %s', (_, earlier) => {
  const { sender, receiver } = ends();
  for (const number of [60_000, 90_000, 120_000, 140_000])
    receiver.unprotectRtp(sender.protectRtp(rtp(number)));
  const newKey = Buffer.alloc(30, 9);
  const rekeyed = new SrtpSender(SUITE, newKey);
  for (const number of earlier) rekeyed.protectRtp(rtp(number));
  const next = new SrtpReceiver(SUITE, newKey, receiver);
  expect(next.unprotectRtp(rekeyed.protectRtp(rtp(140_001)))).toEqual(rtp(140_001));
});

it('refuses every mutated packet, and is none the worse for it', () => {
  const { sender, receiver } = ends();
  const genuine = [
    sender.protectRtp(rtp(1)),
    sender.protectRtcp(hex(`81c8000b cafebabe ${PAYLOAD}`)),
  ] as const;
  fc.assert(
    fc.property(mutated(fc.constantFrom(...genuine)), (datagram) => {
      fc.pre(!genuine.some((one) => one.equals(datagram)));
      expect(receiver.unprotectRtp(datagram) ?? receiver.unprotectRtcp(datagram)).toBeUndefined();
    }),
    { seed: 3711, numRuns: 1000 },
  );
  expect(receiver.unprotectRtp(genuine[0])).toEqual(rtp(1));
});
