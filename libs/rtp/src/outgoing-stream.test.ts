import { expect, it } from 'vitest';
import { OutgoingStream } from './outgoing-stream.js';
import { parseRtp } from './packet.js';

const next = (stream: OutgoingStream) => parseRtp(stream.next(0, new Uint8Array(160), 160));

it('counts through the wrap of both fields, and marks only the first packet', () => {
  const stream = new OutgoingStream({ ssrc: 7, sequenceNumber: 0xffff, timestamp: 2 ** 32 - 100 });
  expect([next(stream), next(stream)]).toMatchObject([
    { packet: { ssrc: 7, sequenceNumber: 0xffff, timestamp: 2 ** 32 - 100, marker: true } },
    { packet: { ssrc: 7, sequenceNumber: 0, timestamp: 60, marker: false } },
  ]);
});

it('lets the clock run through a pause, and marks the packet after it', () => {
  const stream = new OutgoingStream({ ssrc: 7, sequenceNumber: 1, timestamp: 0 });
  next(stream);
  stream.skip(8000);
  expect(next(stream)).toMatchObject({ packet: { sequenceNumber: 2, timestamp: 8160, marker: true } });
});

it('starts each stream somewhere else', () => {
  expect(next(new OutgoingStream())).not.toEqual(next(new OutgoingStream()));
});
