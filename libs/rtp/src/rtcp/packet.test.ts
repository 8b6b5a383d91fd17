import fc from 'fast-check';
import { expect, it } from 'vitest';
import { countReads, mutated } from '../../../../test/media/mutation.js';
import { parseRtcp, type RtcpPacket, writeRtcp } from './packet.js';

const seeded = { seed: 3550, numRuns: 1000 };
const hex = (text: string) => Buffer.from(text.replaceAll(' ', ''), 'hex');
const word = fc.nat(2 ** 32 - 1);
const sender = fc.record({
  ntpSeconds: word,
  ntpFraction: word,
  rtpTimestamp: word,
  packets: word,
  octets: word,
});
const block = fc.record({
  ssrc: word,
  fractionLost: fc.nat(255),
  packetsLost: fc.integer({ min: -(2 ** 23), max: 2 ** 23 - 1 }),
  highestSequenceNumber: word,
  jitter: word,
  lastReport: word,
  sinceLastReport: word,
});
const compounds = fc.array<RtcpPacket>(
  fc.oneof(
    fc.record({
      type: fc.constant('report'),
      ssrc: word,
      sender: fc.option(sender, { nil: undefined }),
      blocks: fc.array(block, { maxLength: 31 }),
    }),
    fc.record({ type: fc.constant('name'), ssrc: word, cname: fc.string({ unit: 'binary', maxLength: 60 }) }),
    fc.record({ type: fc.constant('bye'), ssrcs: fc.array(word, { maxLength: 31 }) }),
  ),
  { minLength: 1, maxLength: 4 },
);

it('reads a report, a name behind another item and a goodbye, and passes over an extended report', () => {
  const report = '81c9 0007 00000001 00000002 40fffffe 00010005 00000009 aabbccdd 00010000';
  const datagram = `${report} 80cf 0001 00000001 81ca 0003 00000001 060178 01026162 00 81cb 0001 00000001`;
  expect(parseRtcp(hex(datagram))).toEqual({
    kind: 'rtcp',
    packets: [
      {
        type: 'report',
        ssrc: 1,
        blocks: [
          {
            ssrc: 2,
            fractionLost: 64,
            packetsLost: -2,
            highestSequenceNumber: 65_541,
            jitter: 9,
            lastReport: 0xaabbccdd,
            sinceLastReport: 65_536,
          },
        ],
      },
      { type: 'name', ssrc: 1, cname: 'ab' },
      { type: 'bye', ssrcs: [1] },
    ],
  });
});

it('reads back what it writes', () => {
  fc.assert(
    fc.property(compounds, (packets) => {
      expect(parseRtcp(writeRtcp(packets))).toEqual({ kind: 'rtcp', packets });
    }),
    seeded,
  );
});

it('gives packets or names a fault for mutated input, with no more reads than bytes', () => {
  fc.assert(
    fc.property(mutated(compounds.map(writeRtcp)), (datagram) => {
      const reads = countReads(datagram);
      const parsed = parseRtcp(datagram);
      expect(reads()).toBeLessThanOrEqual(datagram.length);
      expect(['rtcp', 'truncated', 'wrong_version']).toContain(
        parsed.kind === 'rtcp' ? parsed.kind : parsed.fault,
      );
    }),
    seeded,
  );
});

it.each([
  ['empty packets', '80cb0000'.repeat(16_000)],
  ['empty items', `81ca3e81 00000001 ${'0200'.repeat(32_000)}`],
])('takes linear work over the largest datagram of %s', (_, text) => {
  const datagram = hex(text);
  const reads = countReads(datagram);
  expect(parseRtcp(datagram).kind).toBe('rtcp');
  expect(reads()).toBeLessThanOrEqual(datagram.length);
});
