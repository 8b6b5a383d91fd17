import { unlessMalformed } from '../../libs/sip/src/message/errors.js';
import { parseMessage } from '../../libs/sip/src/message/parse.js';
import { StreamFramer } from '../../libs/sip/src/transport/stream-framer.js';
import type { Benchmark } from './support/benchmark.js';

const [SMALL, LARGE] = [4000, 64_000];
const ROUNDS = 9;
const BYTES_A_ROUND = 4 * LARGE;
const READ_BYTES = 16;
const LINES = [
  'INVITE sip:a@127.0.0.1 SIP/2.0',
  'Via: SIP/2.0/TCP 127.0.0.2;branch=z9hG4bK1',
  'From: "A" <sip:b@127.0.0.2>;tag=1',
  'To: <sip:a@127.0.0.1>',
  'Call-ID: c',
  'CSeq: 1 INVITE',
  'Content-Length: 0',
  '\r\n',
].join('\r\n');
/** Each is repeated to fill a message, after each of `PLACES`. */
const FILLERS = [
  'a',
  '1',
  ' ',
  '"',
  '\\',
  '<',
  ';',
  ';a=b',
  ',',
  ':',
  '@',
  '%41',
  '\r',
  '\r\n ',
  '\r\nx',
  '\r\nv: x',
];
const PLACES = [
  'INVITE sip:',
  'Via: SIP',
  'TCP ',
  'z9hG4bK1',
  'From: "',
  'To: ',
  'To: <sip:',
  'CSeq: ',
  'Length: ',
];

function nanosAByte(place: string, filler: string, size: number): number {
  const message = Buffer.from(LINES.replace(place, place + filler.repeat(size / filler.length)));
  const rounds = Array.from({ length: ROUNDS }, () => {
    const start = performance.now();
    for (let done = 0; done < BYTES_A_ROUND; done += size) {
      const framer = new StreamFramer();
      unlessMalformed(() => {
        for (let at = 0; at < message.length; at += READ_BYTES)
          Array.from(framer.push(message.subarray(at, at + READ_BYTES)));
      });
      unlessMalformed(() => parseMessage(message));
    }
    return (1e6 * (performance.now() - start)) / BYTES_A_ROUND;
  });
  // Among this many shapes, some round of one is sure to be interrupted.
  return Math.min(...rounds);
}

export default {
  compares:
    'the time for each byte of a hostile SIP message of 64 KB against one of 4 KB, in the worst of many shapes',
  // Quadratic time would give 16.
  target: { atMost: 4 },

  run({ progress }) {
    progress(`Framing and parsing ${PLACES.length * FILLERS.length} shapes`);
    const shapes = PLACES.flatMap((place) =>
      FILLERS.map((filler) => ({
        name: JSON.stringify(`${place}${filler}…`),
        small: nanosAByte(place, filler, SMALL),
        large: nanosAByte(place, filler, LARGE),
      })),
    );
    const { name, small, large } = shapes.toSorted((a, b) => b.large / b.small - a.large / a.small)[0]!;
    return Promise.resolve({
      measured: { label: `a byte, in 64 KB of ${name}`, value: large, unit: 'ns' },
      baseline: { label: 'a byte, in 4 KB of it', value: small, unit: 'ns' },
    });
  },
} satisfies Benchmark;
