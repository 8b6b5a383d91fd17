import { expect, it } from 'vitest';
import { SampleRing } from '#audio';
import {
  OutgoingStream,
  parseRtcp,
  parseRtp,
  type RtpPacket,
  SrtpReceiver,
  SrtpSender,
  writeKeyEvent,
  writeRtp,
} from '#rtp';
import { remote, setUpHub, setUpLeg } from '../../../../../test/media/leg-on-a-bench.js';
import { codecsReady, PAYLOAD_TYPES, singer } from '../../../../../test/media/singer.js';
import type { Negotiated } from '../negotiated.js';
import { Tap } from './tap.js';

/** µ-law's other zero: it comes out as 0xff if it is decoded and encoded again. */
const UNTOUCHED = new Uint8Array(160).fill(0x7f);
const isRelayed = ({ payload }: RtpPacket) => payload[0] === 0x7f;

function bridge(callerAgreed: Partial<Negotiated> = {}, calleeAgreed: Partial<Negotiated> = {}) {
  const within = setUpHub();
  const [caller, callee] = [setUpLeg({ within }), setUpLeg({ within })];
  caller.configure(callerAgreed);
  callee.configure(calleeAgreed);
  within.wait(20);
  const next = () => caller.peer.next(0, UNTOUCHED, 160);
  const deliver = (datagram: Buffer) => caller.leg.receive(datagram, remote);
  const talk = (frames: number) => {
    for (let frame = 0; frame < frames; frame++) {
      deliver(next());
      within.wait(20);
    }
  };
  return { ...within, within, caller, callee, next, deliver, talk };
}

/** From each packet to the next, as `sequence/timestamp`. */
const stepsOf = (packets: RtpPacket[]) =>
  packets
    .slice(1)
    .map(
      ({ sequenceNumber, timestamp }, i) =>
        `${((sequenceNumber - packets[i]!.sequenceNumber) << 16) >> 16}/${(timestamp - packets[i]!.timestamp) | 0}`,
    );

it.each(['PCMA', 'G722', 'opus'] as const)(
  'passes %s on at once and unchanged, at the other leg’s payload type',
  async (codec) => {
    const { deliver, callee } = bridge(
      { codec, payloadType: PAYLOAD_TYPES[codec] },
      { codec, payloadType: 120 },
    );
    await codecsReady();
    const datagram = (await singer(codec, 440))();
    const payload = Buffer.from(datagram.subarray(12));
    deliver(datagram);
    expect(callee.sent.at(-1)).toMatchObject({ payloadType: 120, payload });
  },
);

type Bridge = ReturnType<typeof bridge>;
const silent = { rateHz: 8000, speak: () => undefined } as const;

it.each<[string, (call: Bridge) => unknown, (call: Bridge) => unknown]>([
  ['a tool', ({ hub }) => hub.addTool(9, silent), ({ hub }) => hub.remove(9)],
  ['a tool for one leg', ({ hub, callee }) => hub.addTool(9, silent, callee.id), ({ hub }) => hub.remove(9)],
  [
    'a tap',
    ({ hub }) => hub.addTap(9, new Tap(8000, ['everyone'], [SampleRing.create(160)])),
    ({ hub }) => hub.remove(9),
  ],
  ['a third party', ({ within }) => setUpLeg({ within }), ({ hub }) => hub.join(2, false)],
  ['a mute', ({ hub }) => hub.mute(0, true), ({ hub }) => hub.mute(0, false)],
  [
    'a leg that has no events',
    ({ caller }) => caller.configure({ dtmfPayloadType: undefined }),
    ({ caller }) => caller.configure(),
  ],
])('mixes for %s and relays again after it, in one unbroken stream', (_, begin, end) => {
  const call = bridge();
  const relayedOf = (frames: number) => {
    call.talk(frames);
    return call.callee.sent.slice(2 - frames).filter(isRelayed).length;
  };
  expect(relayedOf(12)).toBe(10);
  begin(call);
  expect(relayedOf(12)).toBe(0);
  end(call);
  expect(relayedOf(12)).toBe(10);
  expect(new Set(stepsOf(call.callee.sent))).toEqual(new Set(['1/160']));
  expect(new Set(call.callee.sent.map(({ ssrc }) => ssrc)).size).toBe(1);
});

it('keeps the agreed length of packets when the other peer sends longer ones', () => {
  const { caller, callee, wait } = bridge();
  for (let packet = 0; packet < 20; packet++) {
    caller.receive(0, new Uint8Array(320).fill(0x80));
    wait(40);
  }
  expect(new Set(stepsOf(callee.sent))).toEqual(new Set(['1/160']));
  expect(callee.sent.at(-1)?.payload).toEqual(Buffer.alloc(160, 0x80));
});

it('shows the far end loss and reordering, but no duplicate and no extension', () => {
  const { callee, caller, next, deliver } = bridge();
  const datagrams = Array.from({ length: 6 }, next);
  const extension = { profile: 0xbede, data: Buffer.alloc(4) };
  datagrams[5] = writeRtp({ ...parseRtp(datagrams[5]!).packet, extension, csrcs: [1], paddingBytes: 4 });
  for (const index of [0, 2, 4, 3, 3, 5]) deliver(Buffer.from(datagrams[index]!));
  expect(stepsOf(callee.sent)).toEqual(['1/160', '2/320', '2/320', '-1/-160', '2/320']);
  expect(callee.datagrams.at(-1)?.datagram).toHaveLength(172);
  expect(caller.leg.quality()).toMatchObject({ packetsReceived: 5, packetsLost: 1 });
});

it.each([
  ['a new SSRC', { ssrc: 2, sequenceNumber: 5, timestamp: 0 }],
  ['a restart', { ssrc: 1, sequenceNumber: 30_000, timestamp: 0 }],
  ['a leap of the clock', { ssrc: 1, sequenceNumber: 2, timestamp: 2 ** 30 }],
])('hides %s, and the wrap of both counters, from the far end', (_, origin) => {
  const { caller, callee } = bridge();
  caller.talk(5, new OutgoingStream({ ssrc: 1, sequenceNumber: 65_533, timestamp: 2 ** 32 - 320 }));
  caller.talk(5, new OutgoingStream(origin));
  expect(stepsOf(callee.sent)).toEqual(Array(10).fill('1/160'));
});

it('reports a digit without passing it on or making it look lost, and can send one', () => {
  const { caller, callee, talk, deliver } = bridge();
  talk(3);
  deliver(caller.peer.backdated(96, writeKeyEvent({ key: '7', end: true, duration: 800 }), 0, true));
  talk(3);
  expect([caller.digits, stepsOf(callee.sent)]).toEqual([['7 rfc4733'], Array(6).fill('1/160')]);
  void callee.leg.keypad.press('7', { durationMs: 60, method: 'rfc4733' });
  talk(20);
  expect(callee.sent.filter(({ payloadType }) => payloadType === 96)).toHaveLength(5);
  expect(isRelayed(callee.sent.at(-1)!)).toBe(true);
});

it('sends silence for a partner that has sent nothing, or has paused, and keeps the clock true', () => {
  const { callee, talk, wait, nowMs } = bridge();
  wait(200);
  expect(stepsOf(callee.sent)).toEqual(Array(10).fill('1/160'));
  talk(10);
  wait(1000);
  talk(10);
  const { sent } = callee;
  expect(stepsOf(sent).filter((step) => step !== '1/160')).toEqual(['1/800']);
  expect(((sent.at(-1)!.timestamp - sent[0]!.timestamp) >>> 0) / 8).toBe(nowMs());
});

it('goes on reporting, and notices a peer that has gone', () => {
  const { caller, callee, talk, wait } = bridge();
  for (const { leg } of [caller, callee]) leg.watch.start(5000);
  talk(400);
  expect([caller.onTimeout.mock.calls.length, callee.onTimeout.mock.calls.length]).toEqual([0, 1]);
  wait(6000);
  expect(caller.onTimeout).toHaveBeenCalledOnce();
  expect(parseRtcp(caller.reports()[0]!.datagram).packets[0].blocks).toMatchObject([
    { ssrc: caller.peer.ssrc },
  ]);
  expect(callee.leg.quality()).toBeUndefined();
});

it('takes SRTP off and puts it on again, out of order too', () => {
  const suite = 'AES_CM_128_HMAC_SHA1_80';
  const [one, two, three] = [1, 2, 3].map((byte) => new Uint8Array(30).fill(byte));
  const { callee, next, deliver } = bridge(
    { srtp: { suite, localKey: one!, remoteKey: two! } },
    { srtp: { suite, localKey: three!, remoteKey: one! } },
  );
  const sender = new SrtpSender(suite, two!);
  const datagrams = Array.from({ length: 4 }, () => sender.protectRtp(next()));
  for (const index of [0, 2, 1, 3]) deliver(datagrams[index]!);
  const receiver = new SrtpReceiver(suite, three!);
  const firstCodes = callee.datagrams.map(({ datagram }) => receiver.unprotectRtp(datagram)?.[12]);
  expect(firstCodes).toEqual([0xff, 0x7f, 0x7f, 0x7f, 0x7f]);
});

it('does not pass a flood on', () => {
  const { callee, next, deliver } = bridge();
  for (let packet = 0; packet < 1000; packet++) deliver(next());
  expect(callee.sent.filter(isRelayed)).toHaveLength(100);
});
