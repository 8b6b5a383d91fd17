import { expect, test } from 'vitest';
import type { Quota } from '#tenancy';
import { requireDestinationAllowed } from './quota-rules.js';

const AUSTIN = '+15125550100';
const TORONTO = '+14165550100';
const KINGSTON = '+18765550100';
const LONDON = '+442079460123';
const SIMULATOR = '+15005550101';
const SATELLITE = '+881612345678';

test.each([
  { quota: {}, blocked: [] },
  { quota: { countries_allowed: ['US'] }, blocked: [TORONTO, KINGSTON, LONDON, SATELLITE] },
  {
    quota: { countries_allowed: ['US', 'CA', 'GB'], countries_blocked: ['GB'] },
    blocked: [KINGSTON, LONDON, SATELLITE],
  },
  { quota: { countries_blocked: ['JM'] }, blocked: [KINGSTON] },
  { quota: { countries_blocked: ['US'] }, blocked: [AUSTIN, SIMULATOR] },
  { quota: { prefixes_blocked: ['+1512', '+881'] }, blocked: [AUSTIN, SATELLITE] },
])('the quota $quota blocks $blocked', ({ quota, blocked }) => {
  const isBlocked = (to: string) => {
    try {
      requireDestinationAllowed(
        { countries_allowed: [], countries_blocked: [], prefixes_blocked: [], ...quota } as unknown as Quota,
        to,
      );
      return false;
    } catch (error: any) {
      return error.code === 'destination_blocked';
    }
  };

  expect([AUSTIN, TORONTO, KINGSTON, LONDON, SIMULATOR, SATELLITE].filter(isBlocked)).toEqual(blocked);
});
