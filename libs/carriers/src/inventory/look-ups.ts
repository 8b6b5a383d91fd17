import { parsePhoneNumberFromString } from 'libphonenumber-js/max';
import { type LookUps, toNetwork } from '../facets/look-ups.js';

const LINE_TYPES = {
  FIXED_LINE: 'landline',
  MOBILE: 'mobile',
  FIXED_LINE_OR_MOBILE: 'landline_or_mobile',
  VOIP: 'voip',
  TOLL_FREE: 'toll_free',
} as const;

/** What can be told from the digits alone: the type of line that their range is for, and no names. */
export const numberingPlanLookUps: LookUps = {
  network: (e164) =>
    Promise.resolve(toNetwork(null, parsePhoneNumberFromString(e164)?.getType(), LINE_TYPES)),
  callerName: () => Promise.resolve(null),
};
