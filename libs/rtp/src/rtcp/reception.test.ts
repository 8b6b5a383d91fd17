import { expect, it } from 'vitest';
import { Reception } from './reception.js';

const packet = (sequenceNumber: number) => ({
  marker: false,
  payloadType: 0,
  sequenceNumber,
  timestamp: 160 * sequenceNumber,
  ssrc: 1,
  payload: new Uint8Array(),
});

it.each([
  { what: 'a gap', numbers: [1, 2, 5], received: 3, lost: 2 },
  { what: 'a gap across the wrap', numbers: [65_534, 1], received: 2, lost: 2 },
  { what: 'reordering', numbers: [2, 1, 4, 3], received: 4, lost: 0 },
  { what: 'duplicates, which hide no loss', numbers: [1, 1, 3, 3], received: 2, lost: 1 },
  { what: 'a restart', numbers: [9000, 9002, 7, 8, 10], received: 5, lost: 2 },
  { what: 'one stray packet', numbers: [9000, 8000, 9001], received: 3, lost: 0 },
])('counts $what', ({ numbers, received, lost }) => {
  const reception = new Reception(8000);
  for (const number of numbers) reception.count(packet(number));
  expect([reception.received, reception.lost]).toEqual([received, lost]);
});

it('reports the loss of each interval, and nothing for an empty one', () => {
  const reception = new Reception(8000);
  const blocks = [[1, 3, 4], [5, 6], []].map((numbers) => {
    for (const number of numbers) reception.count(packet(number));
    return reception.nextBlock();
  });
  expect(blocks).toMatchObject([
    { fractionLost: 64, packetsLost: 1, highestSequenceNumber: 4 },
    { fractionLost: 0, packetsLost: 1, highestSequenceNumber: 6 },
    undefined,
  ]);
});

it('finds a jitter of 10 ms when every other packet is that late', () => {
  const reception = new Reception(8000);
  for (let number = 0; number < 1000; number++) {
    reception.count(packet(number));
    reception.time(packet(number), 20 * number + 10 * (number % 2));
  }
  expect(reception.nextBlock()?.jitter).toBe(80);
  expect(reception.meanJitterMs).toBeCloseTo(10, 0);
});
