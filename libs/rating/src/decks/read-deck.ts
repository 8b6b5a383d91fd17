import { CsvError, parse } from 'csv-parse/sync';
import { Refusal } from '#platform';
import { perSecond } from '../rate.js';
import type { PrefixRate } from './rate-deck.js';

interface Problem {
  readonly row: number;
  readonly column: string;
  readonly message: string;
}

interface DeckContents {
  readonly rows: number;
  readonly rates: PrefixRate[];
  readonly warnings: string[];
}

const MAX_LISTED = 100;

/** Reads a CSV file of `prefix,rate` rows, with rates in dollars a minute. One bad row refuses it all. */
export function readDeck(file: Buffer): DeckContents {
  const rows = readRows(file);
  const first = rows[0]?.cells.map((cell) => cell.toLowerCase()) ?? [];
  const hasHeader = first.length === 2 && first.includes('prefix') && first.includes('rate');
  const [prefixAt, rateAt] = hasHeader ? [first.indexOf('prefix'), first.indexOf('rate')] : [0, 1];
  const body = hasHeader ? rows.slice(1) : rows;

  const problems: Problem[] = [];
  const warnings: string[] = [];
  const prices = new Map<string, bigint>();
  for (const { row, cells } of body) {
    const prefix = /^\+?([1-9]\d{0,14})$/.exec(cells[prefixAt] ?? '')?.[1];
    const price = parseDollars(cells[rateAt] ?? '');
    if (cells.length !== 2) {
      problems.push({
        row,
        column: 'rate',
        message: `Expected two cells, prefix and rate, but found ${cells.length}.`,
      });
    } else if (prefix === undefined) {
      problems.push({
        row,
        column: 'prefix',
        message: 'A prefix is 1 to 15 digits, starting with the country code.',
      });
    } else if (price === undefined) {
      problems.push({
        row,
        column: 'rate',
        message: 'A rate is dollars a minute with at most 6 decimals, such as 0.014.',
      });
    } else {
      const other = prices.get(prefix) ?? price;
      if (other !== price) warnings.push(`Row ${row}: prefix ${prefix} has two prices; the higher is used.`);
      prices.set(prefix, other > price ? other : price);
    }
  }

  if (body.length === 0) problems.push({ row: 1, column: 'prefix', message: 'The file has no rates.' });
  if (problems.length > 0) throw invalid(problems);
  const rates = [...prices].map(([prefix, price]) => ({ prefix, ...perSecond(price) }));
  return { rows: body.length, rates, warnings: warnings.slice(0, MAX_LISTED) };
}

function readRows(file: Buffer): { row: number; cells: string[] }[] {
  try {
    const records = parse(file, {
      bom: true,
      trim: true,
      relax_column_count: true,
      record_delimiter: ['\r\n', '\n', '\r'],
    });
    return records
      .map((cells, index) => ({ row: index + 1, cells }))
      .filter(({ cells }) => cells.some(Boolean));
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    throw invalid([{ row: Number(error.lines), column: 'prefix', message: 'This line is not valid CSV.' }]);
  }
}

/** Works on the digits, because a float cannot hold most prices. */
function parseDollars(text: string): bigint | undefined {
  const [, whole, fraction = ''] = /^(\d{1,4})(?:\.(\d{1,6})0*)?$/.exec(text) ?? [];
  return whole === undefined ? undefined : BigInt(whole + fraction.padEnd(6, '0'));
}

function invalid(problems: readonly Problem[]): Refusal {
  const message = `Nothing was imported. Fix the ${problems.length} bad row(s) and upload the file again.`;
  return new Refusal('import_invalid', message, problems.slice(0, MAX_LISTED));
}
