import { Refusal } from '#platform';
import type { EmergencyAddress, EmergencyCountry } from './address.js';

const US_TERRITORIES = ['AS', 'GU', 'MP', 'PR', 'VI'];

const RULES: Record<EmergencyCountry, { areas: string[]; postalCode: RegExp; postalExample: string }> = {
  US: {
    areas: (
      'AL AK AZ AR CA CO CT DE DC FL GA HI ID IL IN IA KS KY LA ME MD MA MI MN MS MO MT NE NV NH NJ NM NY NC ND ' +
      'OH OK OR PA RI SC SD TN TX UT VT VA WA WV WI WY'
    )
      .split(' ')
      .concat(US_TERRITORIES),
    postalCode: /^\d{5}(-\d{4})?$/,
    postalExample: '78701',
  },
  CA: {
    areas: 'AB BC MB NB NL NS NT NU ON PE QC SK YT'.split(' '),
    postalCode: /^[A-Z]\d[A-Z] ?\d[A-Z]\d$/,
    postalExample: 'M5H 2N2',
  },
};

/** A territory's numbers have a country code of their own, but its addresses are in the US. */
export function homeCountryOf(numberCountry: string): string {
  return US_TERRITORIES.includes(numberCountry) ? 'US' : numberCountry;
}

/** Refuses what cannot be a place to send help to. Only a carrier can tell whether the place exists. */
export function requirePlausible(
  address: Pick<EmergencyAddress, 'streetAddress' | 'administrativeArea' | 'postalCode' | 'countryCode'>,
): void {
  const { areas, postalCode, postalExample } = RULES[address.countryCode];
  if (/\b(p\.? ?o\.?|post office) ?box\b/i.test(address.streetAddress) || !/\d/.test(address.streetAddress)) {
    throw Refusal.invalid('street_address', 'must be a house number and a street, not a post office box');
  }
  if (!areas.includes(address.administrativeArea)) {
    throw Refusal.invalid(
      'administrative_area',
      `must be the two letters of a state or province of ${address.countryCode}`,
    );
  }
  if (!postalCode.test(address.postalCode))
    throw Refusal.invalid('postal_code', `must look like ${postalExample}`);
}
