import { getCountryCallingCode, isSupportedCountry, parsePhoneNumberFromString } from 'libphonenumber-js';

/**
 * The E.164 form of an international number, which may be spelled with spaces, dashes, dots and
 * brackets. Undefined unless it has a length that its country uses.
 */
export function toE164(text: string): string | undefined {
  const compact = text.replace(/[\s().-]/g, '');
  if (!/^\+[1-9]\d{6,14}$/.test(compact)) return undefined;
  const number = parsePhoneNumberFromString(compact);
  return number?.isPossible() ? number.number : undefined;
}

/**
 * The ISO country of a number: JM for +1 876, not US. A number that none of the countries that share
 * its calling code claims belongs to the main one. Undefined for global services such as +882.
 */
export function countryOf(e164: string): string | undefined {
  const number = parsePhoneNumberFromString(e164);
  return number?.country ?? number?.getPossibleCountries()[0];
}

/** Whether the number is in a range that its country gives out. */
export function isAssignable(e164: string): boolean {
  return parsePhoneNumberFromString(e164)?.isValid() ?? false;
}

export function isCountry(code: string): boolean {
  return isSupportedCountry(code);
}

export function callingCodeOf(country: string): string | undefined {
  return isSupportedCountry(country) ? getCountryCallingCode(country) : undefined;
}
