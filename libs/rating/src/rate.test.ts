import { expect, test } from 'vitest';
import { chargeFor } from './rate.js';

test.each([
  { rate: 14_000n, first: 1, next: 1, fee: 0n, markup: 4000, talkMs: 38_760, billed: 39, cost: 12_740n },
  { rate: 257_300n, first: 1, next: 1, fee: 0n, markup: 3000, talkMs: 400, billed: 1, cost: 5575n },
  { rate: 6000n, first: 30, next: 6, fee: 0n, markup: 0, talkMs: 1, billed: 30, cost: 3000n },
  { rate: 6000n, first: 30, next: 6, fee: 0n, markup: 0, talkMs: 30_000, billed: 30, cost: 3000n },
  { rate: 6000n, first: 30, next: 6, fee: 0n, markup: 0, talkMs: 32_000, billed: 36, cost: 3600n },
  { rate: 6000n, first: 30, next: 6, fee: 0n, markup: 0, talkMs: 75_000, billed: 78, cost: 7800n },
  {
    rate: 6000n,
    first: 60,
    next: 60,
    fee: 10_000n,
    markup: 5000,
    talkMs: 60_001,
    billed: 120,
    cost: 33_000n,
  },
  { rate: 1n, first: 1, next: 1, fee: 0n, markup: 0, talkMs: 1000, billed: 1, cost: 1n },
  { rate: 6000n, first: 30, next: 6, fee: 0n, markup: 0, talkMs: 0, billed: 0, cost: 0n },
])('$talkMs ms at $rate a minute, $first/$next, is $billed s and $cost micros', (row) => {
  const tariff = {
    ratePerMinuteMicros: row.rate,
    connectionFeeMicros: row.fee,
    firstIncrementSeconds: row.first,
    nextIncrementSeconds: row.next,
    markupPercentBps: row.markup,
  };

  expect(chargeFor(tariff, row.talkMs)).toMatchObject({ billedSeconds: row.billed, costMicros: row.cost });
  expect(chargeFor(tariff, row.talkMs).carrierCostMicros).toBe(
    chargeFor({ ...tariff, markupPercentBps: 0 }, row.talkMs).costMicros,
  );
});
