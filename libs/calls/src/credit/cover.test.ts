import fc from 'fast-check';
import { expect, test } from 'vitest';
import { extendCover, holdFor, NO_COVER } from './cover.js';

const tariffs = fc.record({
  ratePerMinuteMicros: fc.bigInt(0n, 500_000n),
  connectionFeeMicros: fc.bigInt(0n, 20_000n),
  firstIncrementSeconds: fc.constantFrom(1, 30, 60),
  nextIncrementSeconds: fc.constantFrom(1, 6, 60),
  markupPercentBps: fc.integer({ min: 0, max: 10_000 }),
});
const means = fc.record({ micros: fc.bigInt(-1000n, 400_000n), includedSeconds: fc.nat(100) });

test('a cover never shrinks or outspends its means, and stops short only when one more increment would', () => {
  fc.assert(
    fc.property(tariffs, means, means, fc.nat(200), (tariff, first, more, wantedSeconds) => {
      const current = extendCover(tariff, NO_COVER, 60, first);
      const budget = holdFor(tariff, current) + (more.micros > 0n ? more.micros : 0n);
      const allowance = current.includedSeconds + more.includedSeconds;

      const cover = extendCover(tariff, current, wantedSeconds, more);

      expect(cover.paidSeconds).toBeGreaterThanOrEqual(current.paidSeconds);
      expect(cover.includedSeconds).toBeLessThanOrEqual(Math.min(allowance, cover.paidSeconds));
      expect(holdFor(tariff, cover)).toBeLessThanOrEqual(budget);
      const oneMore = holdFor(tariff, { paidSeconds: cover.paidSeconds + 1, includedSeconds: allowance });
      expect(cover.paidSeconds >= wantedSeconds || oneMore > budget).toBe(true);
    }),
    { seed: 1, numRuns: 2000 },
  );
});
