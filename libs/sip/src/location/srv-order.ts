import type { SrvRecord } from 'node:dns';

/** RFC 2782: the lowest priority first, and within one, a draw by weight. */
export function inSrvOrder(records: readonly SrvRecord[], random: () => number = Math.random): SrvRecord[] {
  // Sorting by an exponential variable of rate `weight` is the same as drawing without replacement.
  return records
    .map((record) => ({ record, draw: -Math.log(1 - random()) / Math.max(record.weight, 0.001) }))
    .sort((a, b) => a.record.priority - b.record.priority || a.draw - b.draw)
    .map(({ record }) => record);
}
