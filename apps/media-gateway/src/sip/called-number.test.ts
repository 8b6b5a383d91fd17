import { expect, test } from 'vitest';
import { numberCalled } from './called-number.js';

const trunk = {
  ...({ numberFormat: 'e164', country: null, register: true } as const),
  ...{ username: '15125550111', fromUser: '15125550100', inboundNumber: '+15125550199' },
};

test.each([
  ['a number', '15125550142', '15125550143', '+15125550142'],
  ['the username', '15125550111', '15125550142', '+15125550142'],
  ['the account in from_user', '15125550100', '15125550142', '+15125550142'],
  ['that account, with no number in To', '15125550100', 'office', '+15125550100'],
  ['nobody', 's', 's', '+15125550199'],
])('a call on our registration that is addressed to %s rings the right number', (_, uri, to, number) => {
  expect(numberCalled(trunk, uri, to)).toBe(number);
});
