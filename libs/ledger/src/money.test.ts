import { expect, test } from 'vitest';
import { centsRoundedDown, centsRoundedUp, formatDollars } from './money.js';

test.each([
  { micros: 0n, down: 0, up: 0, text: '$0.00' },
  { micros: 327n, down: 0, up: 1, text: '$0.000327' },
  { micros: 1_500_000n, down: 150, up: 150, text: '$1.50' },
  { micros: 12_740n, down: 1, up: 2, text: '$0.01274' },
  { micros: -1n, down: -1, up: 0, text: '-$0.000001' },
  { micros: -20_000n, down: -2, up: -2, text: '-$0.02' },
])('$micros micros are $down cents as a balance and $up as a cost', ({ micros, down, up, text }) => {
  expect([centsRoundedDown(micros), centsRoundedUp(micros), formatDollars(micros)]).toEqual([down, up, text]);
});
