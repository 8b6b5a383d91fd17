import type { Cell } from '../grid.js';
import { BadCell, refuseScientific } from './bad-cell.js';
import { ONLY_DOLLARS, splitCurrency } from './currency.js';

const DECIMALS = 6;
const MAX_CHARACTERS = 60;

const PLAIN = /^(\d*)(?:[.,](\d*))?$/;
/** The mark between thousands, which differs from the decimal mark after them. */
const GROUPED = /^([1-9]\d{0,2}([.,'’\s])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d+))?$/;

/**
 * An amount of US dollars below `limitDollars`, in micro-dollars. It works on the digits, because a float
 * cannot hold most prices. `1,250` is read as a decimal only if 1250 is past the limit.
 */
export function readDollars(cell: Cell, limitDollars: bigint): bigint {
  if (cell.text.length > MAX_CHARACTERS) throw new BadCell(cell, 'is too long for an amount');
  refuseScientific(cell, 'Write it out, such as 0.00005');
  const { rest, foreign } = PLAIN.test(cell.text) ? { rest: cell.text } : splitCurrency(cell.text);
  if (foreign) throw new BadCell(cell, `is in ${foreign}. ${ONLY_DOLLARS}`);
  if (/^[-−(][\s\d.,]*[1-9]/.test(rest)) throw new BadCell(cell, 'is negative');

  const amount = rest.replace(/^\+/, '');
  const plain = /\d/.test(amount) ? PLAIN.exec(amount) : null;
  const grouped = cell.numeric ? null : GROUPED.exec(amount);
  const readings = [
    ...(plain ? [toMicros(cell, plain[1], plain[2])] : []),
    ...(grouped ? [toMicros(cell, grouped[1]?.replace(/\D/g, ''), grouped[3])] : []),
  ];
  if (readings.length === 0) throw new BadCell(cell, 'is not an amount of dollars, such as 0.014');

  const [micros, other] = readings.filter((reading) => reading < limitDollars * 10n ** BigInt(DECIMALS));
  if (micros === undefined) throw new BadCell(cell, `is too high. It must be below ${limitDollars} dollars`);
  if (other !== undefined) {
    throw new BadCell(cell, 'could be thousands or a decimal. Drop the mark, or write two or four decimals');
  }
  return micros;
}

function toMicros(cell: Cell, whole = '', fraction = ''): bigint {
  if (/[1-9]/.test(fraction.slice(DECIMALS))) {
    throw new BadCell(cell, `is finer than a millionth of a dollar. Round it to ${DECIMALS} decimals`);
  }
  return BigInt(whole + fraction.slice(0, DECIMALS).padEnd(DECIMALS, '0'));
}
