import { type FieldType, formatted } from '#http';
import { isCountry, toE164 } from '#numbers';

export const phoneNumber: FieldType = {
  schema: { type: 'string', example: '+15125550100' },
  read: (sent, source) => {
    if (typeof sent !== 'string') return sent;
    // A raw + in a query string arrives as a space.
    return toE164(source === 'text' ? sent.replace(/^ (?! *\+)/, '+') : sent) ?? sent;
  },
  problem: (value) =>
    typeof value === 'string' && toE164(value) === value
      ? undefined
      : 'must be a phone number with its + and country code, such as +15125550100',
};

export const countryCode = formatted('a two-letter country code such as US', isCountry, (code) =>
  code.toUpperCase(),
);

/** The start of a number, read as its digits alone. */
export const numberPrefix = formatted(
  'the first digits of a number, from its country code on, such as 1900',
  (digits) => /^[1-9]\d{0,14}$/.test(digits),
  (sent) => sent.replace(/^\+/, ''),
);
