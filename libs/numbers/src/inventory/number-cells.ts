import { isSupportedCountry, parsePhoneNumberFromString } from 'libphonenumber-js';
import { CAPABILITIES, type Capability, NUMBER_TYPES, type NumberType, toE164 } from '#carriers';
import { BadCell, type Cell, readDigitText } from '#tables';

const MAX_RANGE = 10_000;
/** A dash also groups digits, so alone it makes a range only between two whole numbers. */
const RANGE_MARK = /\s+(?:to|through|[-–—])\s+|\.{2,}|…|[-–—](?=\+)|(?<=\d{7})[-–—](?=\d{7})/i;

/** One number, or the two ends of a range. `country` is for numbers that are written the national way. */
export function readNumbers(cell: Cell, country: string | undefined): string[] {
  const ends = readDigitText(cell).split(RANGE_MARK);
  if (ends.length > 2) throw new BadCell(cell, 'has more than two numbers. Give each number or range a row');
  return ends.map((text) => readNumber(cell, text, country));
}

function readNumber(cell: Cell, text: string, country: string | undefined): string {
  const compact = text.replace(/[\s().'’\p{Pd}\p{Cf}]/gu, '');
  const isBare = /^\d+$/.test(compact);
  if (isBare && country === undefined && /^[2-9]\d\d[2-9]\d{6}$/.test(compact)) {
    throw new BadCell(
      cell,
      'may or may not start with a country code. Write it with its +, or send country_code',
    );
  }
  const international = !isBare
    ? compact
    : country !== undefined && isSupportedCountry(country)
      ? parsePhoneNumberFromString(compact, country)?.number
      : `+${compact.replace(/^00/, '')}`;
  const e164 = toE164(international ?? '');
  if (e164 === undefined) throw new BadCell(cell, 'is not a phone number such as +15125550100');
  return e164;
}

/** Every number from `first` to `last`. `cell` is blamed if they make no range. */
export function expand(cell: Cell, first: string, last: string): string[] {
  const count = Number(last) - Number(first) + 1;
  if (count < 1 || first.length !== last.length) {
    throw new BadCell(
      cell,
      `makes no range from ${first} to ${last}. The last number must be as long as the first, and no lower`,
    );
  }
  if (count > MAX_RANGE)
    throw new BadCell(cell, `makes a range of ${count} numbers, and the limit is ${MAX_RANGE}`);
  return Array.from({ length: count }, (_, offset) => `+${Number(first) + offset}`);
}

export function readCountry(cell: Cell): string {
  const code = cell.text.toUpperCase();
  if (!isSupportedCountry(code)) throw new BadCell(cell, 'is not a two-letter country code such as US');
  return code;
}

export function readType(cell: Cell): NumberType {
  const word = cell.text.toLowerCase().replace(/[^a-z]/g, '');
  const type = NUMBER_TYPES.find((one) => one.replace('_', '') === word);
  if (!type) throw new BadCell(cell, `is not one of ${NUMBER_TYPES.join(', ')}`);
  return type;
}

export function readCapabilities(cell: Cell): Capability[] {
  const words = cell.text
    .toLowerCase()
    .split(/[\s,;/|+&]+/)
    .filter(Boolean);
  const capabilities = CAPABILITIES.filter((one) => words.includes(one));
  if (capabilities.length === 0 || capabilities.length < new Set(words).size) {
    throw new BadCell(cell, `is not a list of ${CAPABILITIES.join(', ')}`);
  }
  return capabilities;
}

export function readPlace(cell: Cell): string {
  if (cell.text.length > 120 || /\p{Cc}/u.test(cell.text)) {
    throw new BadCell(cell, 'is not one line of at most 120 characters');
  }
  return cell.text;
}
