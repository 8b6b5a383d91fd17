import { expect, test } from 'vitest';
import { type NumberFormat, readNumber, writeNumber } from './number-format.js';

const [LONDON, AUSTIN] = ['+442079460123', '+15125550100'];

test.each<[string | undefined, NumberFormat, string | null, string | undefined]>([
  ['+15125550100', 'e164', null, AUSTIN],
  ['15125550100', 'e164', null, AUSTIN],
  ['00442079460123', 'e164', null, LONDON],
  ['011442079460123', 'e164', null, LONDON],
  ['+1-512-555-0100;phone-context=example', 'e164', null, AUSTIN],
  ['5125550100', 'e164', 'US', AUSTIN],
  ['(512) 555-0100', 'national', 'US', AUSTIN],
  ['442079460123', 'national', 'US', LONDON],
  ['02079460123', 'national', 'GB', LONDON],
  ['0015125550100', 'international', 'GB', AUSTIN],
  ['15125550100', 'digits', 'DE', AUSTIN],
  ['5550100', 'national', 'US', undefined],
  ['1001', 'national', 'US', undefined],
  ['alice', 'e164', null, undefined],
  [undefined, 'e164', null, undefined],
])('%s from a %s peer in %s is %s', (user, numberFormat, country, e164) => {
  expect(readNumber(user, { numberFormat, country })).toBe(e164);
});

test.each<[string, NumberFormat, string | null, string]>([
  [LONDON, 'e164', 'GB', LONDON],
  [LONDON, 'digits', null, '442079460123'],
  [LONDON, 'international', null, '00442079460123'],
  [LONDON, 'international', 'GB', '00442079460123'],
  [LONDON, 'international', 'US', '011442079460123'],
  [LONDON, 'national', 'GB', '02079460123'],
  [AUSTIN, 'national', 'GB', '0015125550100'],
  [AUSTIN, 'national', 'CA', '5125550100'],
  ['911', 'international', 'US', '911'],
])('%s goes to a %s peer in %s as %s, and reads back', (e164, numberFormat, country, written) => {
  expect(writeNumber(e164, { numberFormat, country })).toBe(written);
  expect(readNumber(written, { numberFormat, country }) ?? written).toBe(e164);
});
