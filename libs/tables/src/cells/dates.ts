import { MINUTE_MS, SECOND_MS } from '#platform';
import type { Cell } from '../grid.js';
import { BadCell } from './bad-cell.js';

export const DATE_ORDERS = ['day_first', 'month_first'] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

export interface Moment {
  readonly time: Date;
  /** False if the cell names only a day, of which `time` is the start. */
  readonly hasTimeOfDay: boolean;
}

type Day = readonly [year: number, month: number, day: number];

const MONTHS = 'january february march april may june july august september october november december'.split(
  ' ',
);
const MAX_CHARACTERS = 60;

const WEEKDAY = /^(mon|tue|wed|thu|fri|sat|sun)[a-z]*,?\s+/;
const TIME_OF_DAY =
  /(?:t|,?\s+)(\d{1,2}):(\d\d)(?::(\d\d)(?:[.,]\d+)?)?\s*([ap]m)?\s*(?:z|utc|gmt)?\s*(?:([+-])(\d\d?):?(\d\d)?)?$/;
const YEAR_FIRST = /^(\d{4})([-/.]?)(\d\d)\2(\d\d)$|^(\d{4})[-/.](\d\d?)[-/.](\d\d?)$/;
const YEAR_LAST = /^(\d\d?)[-/.] ?(\d\d?)[-/.] ?(\d{4}|\d\d)$/;
const DAY_THEN_NAME = /^(?<day>\d\d?)(?:st|nd|rd|th)?[-/. ]*(?<name>[a-z]{3,9})[-/., ]*(?<year>\d{4}|\d\d)$/;
const NAME_THEN_DAY = /^(?<name>[a-z]{3,9})[-/. ]+(?<day>\d\d?)(?:st|nd|rd|th)?[-/, ]+(?<year>\d{4}|\d\d)$/;

/** A date, perhaps with a time. It is UTC unless it gives an offset. */
export function readDate(cell: Cell, order?: DateOrder): Moment {
  if (cell.text.length > MAX_CHARACTERS) throw notADate(cell);
  if (/^\d{5}([.,]\d+)?$/.test(cell.text)) {
    throw new BadCell(cell, "is a spreadsheet's count of days. Format this column as dates");
  }
  const text = cell.text.toLowerCase().replace(/\s+/g, ' ').replace(WEEKDAY, '');
  const clock = TIME_OF_DAY.exec(text);
  const [year, month, day] = readDay(cell, text.slice(0, clock?.index), order);

  const midnight = new Date(Date.UTC(year, month - 1, day));
  if (year < 1900 || midnight.getUTCMonth() !== month - 1 || midnight.getUTCDate() !== day) {
    throw new BadCell(cell, `is not a day of the calendar${order ? ` when date_order is ${order}` : ''}`);
  }
  return { time: new Date(midnight.getTime() + (clock ? msIntoDay(cell, clock) : 0)), hasTimeOfDay: !!clock };
}

function readDay(cell: Cell, text: string, order: DateOrder | undefined): Day {
  const iso = YEAR_FIRST.exec(text);
  if (iso) return [Number(iso[1] ?? iso[5]), Number(iso[3] ?? iso[6]), Number(iso[4] ?? iso[7])];

  const { name = '', year, day } = (DAY_THEN_NAME.exec(text) ?? NAME_THEN_DAY.exec(text))?.groups ?? {};
  const month = MONTHS.findIndex((full) => full.startsWith(name)) + 1;
  if (year !== undefined && month > 0) return [fullYear(year), month, Number(day)];

  const [, first, second, last] = YEAR_LAST.exec(text) ?? [];
  if (last === undefined) throw notADate(cell);
  const [a, b] = [Number(first), Number(second)];
  // With a year of two digits, even its place is in doubt.
  if (!order && (last.length === 2 || (a <= 12 && b <= 12 && a !== b))) {
    throw new BadCell(cell, 'could be day or month first. Set date_order, or write it as 2030-01-31');
  }
  return (order ? order === 'day_first' : a > 12) ? [fullYear(last), b, a] : [fullYear(last), a, b];
}

/** Two digits are a year from 1970 to 2069. */
function fullYear(digits: string): number {
  const year = Number(digits);
  return digits.length === 4 ? year : year + (year < 70 ? 2000 : 1900);
}

function msIntoDay(cell: Cell, clock: RegExpExecArray): number {
  const [, hour, minute, second = 0, half, sign, offsetHours = 0, offsetMinutes = 0] = clock;
  const isValid =
    Number(hour) <= (half ? 12 : 23) &&
    Number(offsetHours) <= 14 &&
    [minute, second, offsetMinutes].every((part) => Number(part) < 60);
  if (!isValid) throw new BadCell(cell, 'has a time that is not on the clock');

  const hours = half ? (Number(hour) % 12) + (half === 'pm' ? 12 : 0) : Number(hour);
  const offset = (sign === '-' ? -1 : 1) * (Number(offsetHours) * 60 + Number(offsetMinutes));
  return (hours * 60 + Number(minute) - offset) * MINUTE_MS + Number(second) * SECOND_MS;
}

function notADate(cell: Cell): BadCell {
  return new BadCell(cell, 'is not a date such as 2030-01-31, or 2030-01-31 18:00 +01:00');
}
