import { DAY_MS, SECOND_MS } from '#platform';

/** A spreadsheet shows this many. The digits after them are the noise of its binary arithmetic. */
const SIGNIFICANT_DIGITS = 15;
const MAX_EXPONENT = 40;

/** Turns a stored number, such as `1.4000000000000002E-2`, into what its author saw: `0.014`. */
export function plainDecimal(stored: string): string | undefined {
  const match = /^(-?)(\d{0,40})(?:\.(\d{0,80}))?(?:e([+-]?\d{1,3}))?$/i.exec(stored);
  const [, sign = '', whole = '', fraction = '', exponent = '0'] = match ?? [];
  if (whole + fraction === '' || Math.abs(Number(exponent)) > MAX_EXPONENT) return undefined;

  const exact = BigInt(whole + fraction);
  const noise = 10n ** BigInt(Math.max(exact.toString().length - SIGNIFICANT_DIGITS, 0));
  const rounded = ((exact + noise / 2n) / noise) * noise;
  const decimals = fraction.length - Number(exponent);
  if (decimals <= 0) return sign + (rounded * 10n ** BigInt(-decimals)).toString();

  const digits = rounded.toString().padStart(decimals + 1, '0');
  return `${sign}${digits.slice(0, -decimals)}.${digits.slice(-decimals)}`.replace(/\.?0*$/, '');
}

/** A date is stored as a count of days (§18.17.4). Midnight is given as the day alone. */
export function isoDate(stored: string, countsFrom1904: boolean): string | undefined {
  const dayZero = countsFrom1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, 30);
  const time = new Date(dayZero + Math.round((Number(stored) * DAY_MS) / SECOND_MS) * SECOND_MS);
  return Number.isNaN(time.getTime()) ? undefined : time.toISOString().replace(/(T00:00:00)?\.000Z$/, '');
}
