import { expect, it } from 'vitest';
import { isDestination } from './destination.js';

it.each([
  ['127.0.0.1', 4000, true],
  ['::1', 4000, true],
  ['0.0.0.0', 4000, false],
  ['::', 4000, false],
  ['localhost', 4000, false],
  ['127.0.0.1', 0, false],
  ['127.0.0.1', 65_536, false],
])('%s port %d is a destination: %s', (address, port, expected) => {
  expect(isDestination({ address, port })).toBe(expected);
});
