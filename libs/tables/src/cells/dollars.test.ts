import fc from 'fast-check';
import { expect, test } from 'vitest';
import { plainDecimal } from '../xlsx/numbers.js';
import { readDollars } from './dollars.js';

const read = (text: string, limit = 1000n) => readDollars({ text, numeric: false }, limit);

test.each([
  ['0.25730', 257_300n],
  ['0,2573', 257_300n],
  ['.5', 500_000n],
  ['0.01400000', 14_000n],
  ['$ 0.014', 14_000n],
  ['0,014\u00a0US$', 14_000n],
  ['usd0.014', 14_000n],
  ['1,250', 1_250_000n],
  ['0', 0n],
])('%s is %d micro-dollars', (text, micros) => {
  expect(read(text)).toBe(micros);
});

test.each([
  ['', 'empty'],
  ['$', 'not an amount'],
  ['1.2.3', 'not an amount'],
  ['1.4¢', 'not an amount'],
  ['5%', 'not an amount'],
  ['-0.01', 'negative'],
  ['($0.01)', 'negative'],
  ['5E-05', 'scientific'],
  ['0.0000001', 'Round it to 6'],
  ['1000', 'below 1000'],
  ['€0,01', 'is in €'],
  ['0.01 GBP', 'is in GBP'],
  ['C$0.01', 'is in C$'],
])('%s is refused: %s', (text, cause) => {
  expect(() => read(text)).toThrow(cause);
});

test('where thousands are possible, a mark is never guessed at', () => {
  expect(() => read('1,250', 10_000n)).toThrow('thousands or a decimal');
  for (const text of ['1,250.50', '1.250,50', '1 250,5', "1'250.5"])
    expect(read(text, 10_000n)).toBe(1_250_500_000n);
});

test("any price survives a spreadsheet's binary storage", () => {
  fc.assert(
    fc.property(fc.integer({ min: 0, max: 999_999_999 }), (micros) => {
      const text = plainDecimal((micros / 1e6).toExponential(16))!;
      expect(readDollars({ text, numeric: true }, 1000n)).toBe(BigInt(micros));
    }),
    { seed: 1, numRuns: 5000 },
  );
});
