import type { Rate } from './rate.js';

const MEAN_CALL_SECONDS = 180;

/**
 * Orders rates by what they cost on average, the cheapest first. The rate a minute alone would prefer
 * 0.0099 in steps of 60/60 to 0.01 by the second, which costs a seventh less.
 */
export function byExpectedCost(a: Rate, b: Rate): number {
  return Math.sign(Number(expectedCost(a) - expectedCost(b)));
}

/** In sixty-thousandths of a micro-dollar. It is only ever compared. */
function expectedCost(rate: Rate): bigint {
  return BigInt(expectedBilledMs(rate)) * rate.ratePerMinuteMicros + 60_000n * rate.connectionFeeMicros;
}

/**
 * Call lengths are taken as exponential, as in Erlang's model. The first increment is always billed, and each
 * later one if the call outlasts those before it, which sums as a geometric series.
 */
function expectedBilledMs({ firstIncrementSeconds: first, nextIncrementSeconds: next }: Rate): number {
  const outlasts = (seconds: number): number => Math.exp(-seconds / MEAN_CALL_SECONDS);
  return Math.round(1000 * (first + (next * outlasts(first)) / (1 - outlasts(next))));
}
