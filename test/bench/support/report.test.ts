import { expect, test } from 'vitest';
import type { Benchmark } from './benchmark.js';
import { describe, judge } from './report.js';

test.each([
  [{ atMost: 2 }, 20, 10, 'ratio 2.00, target at most 2: met'],
  [{ atMost: 2 }, 21, 10, 'MISSED'],
  [{ atMost: 2 }, 0, 10, 'MISSED'],
  [{ atLeast: 5 }, 50, 10, 'ratio 5.00, target at least 5: met'],
  [{ atLeast: 5 }, 49, 10, 'MISSED'],
  [{ atLeast: 5 }, 50, 0, 'MISSED'],
])('against %j, %d over %d is "%s"', (target, measured, baseline, expected) => {
  const figure = (value: number) => ({ label: 'work', unit: 'ms', value });
  const verdict = judge({ target } as Benchmark, { measured: figure(measured), baseline: figure(baseline) });
  expect(describe(verdict)).toContain(expected);
});
