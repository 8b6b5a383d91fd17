import { expect, test } from 'vitest';
import { callerIn, numberIn } from './party-numbers.js';

test.each([
  '+15125550100',
  '15125550100',
  '0015125550100',
  '+1-512-555-0100',
  '+15125550100;npdi;rn=+15125550000',
])('%s is +15125550100', (user) => expect(numberIn(user)).toBe('+15125550100'));

test.each([
  ['anonymous', 'anonymous'],
  ['1001', '1001'],
  [undefined, 'anonymous'],
  ['=cmd|calc', 'anonymous'],
  ['a\0b', 'anonymous'],
])('the caller %j is shown as %s', (user, shown) => expect(callerIn(user)).toBe(shown));
