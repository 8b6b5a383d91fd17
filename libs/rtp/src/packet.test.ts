import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { countReads, mutated } from '../../../test/media/mutation.js';
import { parseRtp, writeRtp } from './packet.js';

const seeded = { seed: 3550, numRuns: 1000 };
const hex = (text: string) => Buffer.from(text.replaceAll(' ', ''), 'hex');
const word = fc.nat(2 ** 32 - 1);
const bytes = fc.uint8Array({ maxLength: 200 }).map((array) => Buffer.from(array));
const absentOr = <T>(value: fc.Arbitrary<T>) => fc.option(value, { nil: undefined });
const packets = fc.record({
  marker: fc.boolean(),
  // 64 to 95 collide with RTCP.
  payloadType: fc.oneof(fc.nat(63), fc.integer({ min: 96, max: 127 })),
  sequenceNumber: fc.nat(0xffff),
  timestamp: word,
  ssrc: word,
  csrcs: absentOr(fc.array(word, { minLength: 1, maxLength: 15 })),
  extension: absentOr(
    fc.record({ profile: fc.nat(0xffff), data: bytes.map((data) => data.subarray(data.length % 4)) }),
  ),
  payload: bytes,
  paddingBytes: absentOr(fc.integer({ min: 1, max: 255 })),
});

describe('parseRtp', () => {
  it('finds the payload behind CSRCs and an extension, and before padding', () => {
    expect(parseRtp(hex('b188 0102 00000a00 deadbeef 00000007 bede0001 10aa0000 d5d4 000003'))).toEqual({
      kind: 'rtp',
      packet: {
        marker: true,
        payloadType: 8,
        sequenceNumber: 258,
        timestamp: 2560,
        ssrc: 0xdeadbeef,
        csrcs: [7],
        extension: { profile: 0xbede, data: hex('10aa0000') },
        payload: hex('d5d4'),
        paddingBytes: 3,
      },
    });
  });

  it.each(['80c9 0001 00000001', '80c8 0006' + '00'.repeat(24), '81cb 0001 00000001'])(
    'recognises the RTCP packet %s',
    (datagram) => expect(parseRtp(hex(datagram))).toEqual({ kind: 'rtcp' }),
  );

  it.each([
    ['an empty keep-alive', '', 'truncated'],
    ['half a header', '8000 0001 0000', 'truncated'],
    ['a missing CSRC', '8100 0001 00000000 00000001', 'truncated'],
    ['a missing extension', '9000 0001 00000000 00000001', 'truncated'],
    ['an extension past the end', '9000 0001 00000000 00000001 bede0002 00000000', 'truncated'],
    ['STUN', '0001 0000 2112a442' + '00'.repeat(12), 'wrong_version'],
    ['padding of no length', 'a000 0001 00000000 00000001 ff00', 'bad_padding'],
    ['padding that reaches into the header', 'a000 0001 00000000 00000001 ff03', 'bad_padding'],
  ])('names the fault in %s', (_, datagram, fault) => {
    expect(parseRtp(hex(datagram))).toEqual({ kind: 'invalid', fault });
  });

  it('survives any bytes', () => {
    fc.assert(
      fc.property(fc.nat(0x3f), bytes, (flags, rest) => {
        expect(() => parseRtp(Buffer.from([0x80 | flags, ...rest]))).not.toThrow();
      }),
      seeded,
    );
  });
});

describe('parseRtp on mutated packets', () => {
  it('gives a payload inside the datagram or names a fault, in a bounded number of reads', () => {
    fc.assert(
      fc.property(mutated(packets.map(writeRtp)), (datagram) => {
        const reads = countReads(datagram);
        const parsed = parseRtp(datagram);
        expect(reads()).toBeLessThan(30);
        if (parsed.kind === 'invalid')
          expect(['truncated', 'wrong_version', 'bad_padding']).toContain(parsed.fault);
        if (parsed.kind === 'rtp') expect(writeRtp(parsed.packet)).toHaveLength(datagram.length);
      }),
      seeded,
    );
  });
});

describe('writeRtp', () => {
  it('writes what parseRtp reads back', () => {
    fc.assert(
      fc.property(packets, (packet) => {
        expect(parseRtp(writeRtp(packet))).toEqual({ kind: 'rtp', packet });
      }),
      seeded,
    );
  });

  it.each([
    { payloadType: 128 },
    { sequenceNumber: 65536 },
    { csrcs: Array<number>(16).fill(1) },
    { extension: { profile: 1, data: hex('01') } },
    { paddingBytes: 256 },
  ])('refuses %o, which does not fit', (field) => {
    const valid = {
      marker: false,
      payloadType: 0,
      sequenceNumber: 0,
      timestamp: 0,
      ssrc: 0,
      payload: hex(''),
    };
    expect(() => writeRtp({ ...valid, ...field })).toThrow(RangeError);
  });
});
