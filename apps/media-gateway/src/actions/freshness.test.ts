import { expect, test } from 'vitest';
import { freshForMs } from './freshness.js';

test.each([
  [undefined, 300_000],
  ['public, max-age=60', 60_000],
  ['max-age=0', 0],
  ['max-age=31536000, immutable', 86_400_000],
  ['No-Store', 0],
  ['max-age=60, no-cache', 0],
])('Cache-Control: %s keeps a file for %i ms', (header, ms) => {
  expect(freshForMs(header)).toBe(ms);
});
