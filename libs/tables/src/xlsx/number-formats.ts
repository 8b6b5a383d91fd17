import { foreignCurrencyIn } from '../cells/currency.js';
import { tooLarge } from '../limits.js';
import type { Archive } from './archive.js';

const MAX_STYLES = 200_000;
const MAX_CODE_CHARACTERS = 255;

/** What a cell's style says about the meaning of its number. */
export interface NumberFormat {
  readonly isDate: boolean;
  readonly foreignCurrency?: string;
}

/** The formats that need no definition (§18.8.30), with the East Asian ones. */
const BUILT_IN_DATES = [
  [14, 22],
  [27, 36],
  [45, 47],
  [50, 58],
] as const;

/** By the index that a cell gives in its `s`. */
export async function readNumberFormats(archive: Archive, path: string | undefined): Promise<NumberFormat[]> {
  const formats: NumberFormat[] = [];
  if (path === undefined || !archive.has(path)) return formats;
  const defined = new Map<number, NumberFormat>();
  let section = '';
  await archive.read(path, {
    open(name, { numFmtId = '0', formatCode = '' }) {
      const id = Number(numFmtId);
      if (['numFmts', 'cellStyleXfs', 'cellXfs', 'dxfs'].includes(name)) section = name;
      if (name === 'numFmt' && section === 'numFmts') {
        defined.set(id, interpret(formatCode.slice(0, MAX_CODE_CHARACTERS)));
      } else if (name === 'xf' && section === 'cellXfs') {
        formats.push(
          defined.get(id) ?? { isDate: BUILT_IN_DATES.some(([from, to]) => id >= from && id <= to) },
        );
      }
      if (formats.length + defined.size > MAX_STYLES) throw tooLarge('The workbook has too many styles.');
    },
  });
  return formats;
}

function interpret(code: string): NumberFormat {
  const withoutLiterals = code.replace(/"[^"]*"|\[[^\]]*\]|[\\_*]./g, '');
  // `[$€-407]` is a currency and a locale, and `_€` only leaves a space as wide as the sign.
  const shown = code.replace(/\[\$([^\]-]*)[^\]]*\]/g, ' $1 ').replace(/_.|[\\"]/g, '');
  const isDate =
    /[dmyhs]/i.test(withoutLiterals) && !/[0#]\.?[0#]|general/i.test(withoutLiterals.replace(/s\.0+/i, 's'));
  return { isDate, foreignCurrency: foreignCurrencyIn(shown) };
}
