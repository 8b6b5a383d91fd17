import { expect, it } from 'vitest';
import { estimateMos } from './mos.js';

it.each([
  { lossPercent: 0, delayMs: 60, mos: 4.41 },
  { lossPercent: 1, delayMs: 60, mos: 4.33 },
  { lossPercent: 5, delayMs: 60, mos: 3.92 },
  { lossPercent: 0, delayMs: 400, mos: 3.56 },
  { lossPercent: 100, delayMs: 2000, mos: 1 },
])('rates $lossPercent% loss and $delayMs ms at $mos', ({ lossPercent, delayMs, mos }) => {
  expect(estimateMos(lossPercent, delayMs)).toBeCloseTo(mos, 2);
});
