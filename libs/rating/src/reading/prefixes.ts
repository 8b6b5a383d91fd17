import { BadCell, type Cell, readDigitText } from '#tables';

const PREFIX = /^[1-9]\d{0,14}$/;
const MAX_RANGE = 1000;
const MAX_IN_CELL = 200_000;

/** The prefixes in a cell: one, a range, or a list of either. Each starts with its country code. */
export function readPrefixes(cell: Cell, countryCode = ''): string[] {
  const text = readDigitText(cell);
  if (text !== '' && PREFIX.test(countryCode + text)) return [countryCode + text];

  const prefixes: string[] = [];
  for (const item of text.split(/[,;|\r\n]|\s(?=\+)/).map((part) => part.trim())) {
    if (item !== '' && prefixes.push(...readItem({ ...cell, text: item }, countryCode)) > MAX_IN_CELL) {
      throw new BadCell(cell, `lists more than ${MAX_IN_CELL} prefixes. Spread them over several rows`);
    }
  }
  if (prefixes.length === 0) throw new BadCell(cell, 'has no prefix in it');
  return prefixes;
}

/** `1,907` is two prefixes, or one in which a spreadsheet has marked the thousands. */
export function mayMarkThousands({ text }: Cell): boolean {
  return /^[1-9]\d{0,2}(,\d{3})+$/.test(text);
}

function readItem(item: Cell, countryCode: string): string[] {
  const text = readDigitText(item);
  const [, first, last] = /^\+?(\d{1,15}) ?[-–] ?\+?(\d{1,15})$/.exec(text) ?? [];
  if (first !== undefined && first.length === last?.length) {
    return expandRange(item, countryCode + first, countryCode + last);
  }

  if (/^\d{4,} ?- ?\d/.test(text))
    throw new BadCell(item, 'is a range whose ends differ in length. Write both in full');
  if (/^\d+\s+\d/.test(text)) {
    throw new BadCell(item, 'could be one prefix or several. Remove the spaces, or put commas between them');
  }
  // No country code starts with 0, so 00 can only be the international access code.
  const prefix = (countryCode + text).replace(/[\s()-]/g, '').replace(/^(\+|00)/, '');
  if (PREFIX.test(prefix) && !text.startsWith('-')) return [prefix];
  throw new BadCell(item, 'is not a prefix. A prefix is 1 to 15 digits, starting with the country code');
}

/** `44-77` is more likely one prefix than a range of countries, so a range must stay within a country. */
function expandRange(item: Cell, first: string, last: string): string[] {
  const count = Number(last) - Number(first) + 1;
  const isRange = PREFIX.test(first) && first.length >= 4 && first.slice(0, 2) === last.slice(0, 2);
  if (!isRange || count < 1 || count > MAX_RANGE) {
    throw new BadCell(
      item,
      `is neither one prefix nor a range of up to ${MAX_RANGE} in one country. List them`,
    );
  }
  return Array.from({ length: count }, (_, step) => String(Number(first) + step));
}
