import { expect, test } from 'vitest';
import { callerIn, flagsOf } from './caller-flags.js';

const asserted = (verstat: string) => [undefined, `<sip:+15125550100;verstat=${verstat}@127.0.0.1>`];

test.each([
  { from: '+15125550100', headers: asserted('TN-Validation-Passed'), flags: [] },
  { from: '+15125550100', headers: asserted('No-TN-Validation'), flags: [] },
  { from: '+15125550100', headers: asserted('TN-Validation-Failed-A'), flags: ['failed_verification'] },
  { from: 'Anonymous', headers: [], flags: ['anonymous'] },
  { from: '+10005550100', headers: [], flags: ['invalid_number'] },
  {
    from: '1001',
    headers: asserted('tn-validation-failed'),
    flags: ['invalid_number', 'failed_verification'],
  },
])('$from with $headers is flagged $flags', ({ from, headers, flags }) => {
  expect(flagsOf(from, headers)).toEqual(flags);
});

test.each([
  ['15125550100', '+15125550100'],
  ['Restricted', 'Restricted'],
  ['=cmd|calc', 'anonymous'],
  [undefined, 'anonymous'],
])('a caller given as %s is %s', (user, caller) => {
  expect(callerIn(user, { numberFormat: 'e164', country: null })).toBe(caller);
});
