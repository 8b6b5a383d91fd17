import { expect, it } from 'vitest';
import { Counters } from './counters.js';

it('adds up the threads into one cumulative histogram', () => {
  const threads = [new Counters(), new Counters()];
  new Counters(threads[0]!.memory).countTick(0);
  threads[1]!.countTick(5);
  threads[1]!.countTick(500);
  const { count, sumMs, buckets } = Counters.total(threads).tickLateness;
  expect([count, sumMs]).toEqual([3, 505]);
  expect(buckets.map((bucket) => bucket.count)).toEqual([1, 1, 2, 2, 2, 2, 2]);
});
