import { countryOf, type NewStockedNumber, numberTypeOf } from '#carriers';
import { type Layout, Table, type TableOptions, type TableRow, tooLarge } from '#tables';
import type { NumberPrice } from '../prices/number-price.js';
import { expand, readCapabilities, readCountry, readNumbers, readPlace, readType } from './number-cells.js';

const MAX_NUMBERS = 100_000;

type Column = 'phone_number' | 'last' | 'country' | 'number_type' | 'region' | 'locality' | 'capabilities';

const LAYOUT: Layout<Column> = {
  columns: {
    phone_number: [
      /(tele)?phone(number)?s?/,
      /e164|did|ddi|tn|msisdn|numbers?/,
      /(range|block)?(first|start|from)(number)?/,
      /range|block/,
    ],
    last: [/(range|block)?(last|end|to)(number)?/],
    country: [/country(code|iso)?|iso(country)?/],
    number_type: [/(number|line|did)?type/],
    region: [/region|state|province|administrativearea/],
    locality: [/locality|city|town/, /ratecent(er|re)/],
    capabilities: [/capabilit(y|ies)|features?/],
  },
  required: [['phone_number']],
  labels: /notes?|comments?|description/,
  withoutHeader: ['phone_number'],
};

export interface ImportOptions extends TableOptions {
  /** For numbers that are written the national way, in rows that name no country. */
  readonly countryCode?: string;
}

/** The numbers of a table whose rows are single numbers and ranges. Any bad row refuses the whole. */
export async function readInventoryFile(
  file: Buffer,
  { countryCode, ...options }: ImportOptions,
  prices: readonly NumberPrice[],
): Promise<{ rows: number; numbers: NewStockedNumber[]; warnings: string[] }> {
  const table = await Table.open(file, LAYOUT, options);
  const seen = new Map<string, { row: number; description: string; number: NewStockedNumber }>();
  let rows = 0;
  let listed = 0;

  for await (const row of table.rows()) {
    rows++;
    const block = readBlock(row, countryCode, prices);
    if (!block) continue;
    const { e164s, ...shared } = block;
    listed += e164s.length;
    if (listed > MAX_NUMBERS) throw tooLarge(`The file has more than ${MAX_NUMBERS} numbers. Split it.`);

    const description = JSON.stringify(shared);
    const earlier = e164s.flatMap((e164) => seen.get(e164) ?? []);
    const rival = earlier.find((one) => one.description !== description);
    if (rival) {
      row.refuse(
        'phone_number',
        `Row ${rival.row} has ${rival.number.e164} too, and describes it differently.`,
      );
      continue;
    }
    if (earlier.length > 0) row.warn('A number that an earlier row has was taken once.');
    for (const e164 of e164s) seen.set(e164, { row: row.number, description, number: { ...shared, e164 } });
  }
  return { rows, numbers: [...seen.values()].map(({ number }) => number), warnings: table.findings.warnings };
}

function readBlock(
  row: TableRow<Column>,
  defaultCountry: string | undefined,
  prices: readonly NumberPrice[],
): (Omit<NewStockedNumber, 'e164'> & { e164s: string[] }) | undefined {
  const country = row.readOptional('country', readCountry);
  const type = row.readOptional('number_type', readType);
  const description = {
    region: row.readOptional('region', readPlace) ?? null,
    locality: row.readOptional('locality', readPlace) ?? null,
    capabilities: row.readOptional('capabilities', readCapabilities) ?? ['voice' as const],
  };
  const e164s = readRange(row, country ?? defaultCountry) ?? [];
  const [first] = e164s;
  if (first === undefined) return undefined;

  const countryCode = countryOf(first) ?? 'no country';
  const numberType = type ?? numberTypeOf(first);
  if (country !== undefined && country !== countryCode) {
    row.refuse('country', `${first} is in ${countryCode}, not ${country}.`);
  } else if (countryOf(e164s.at(-1) ?? first) !== countryOf(first)) {
    row.refuse('phone_number', 'The range ends in another country than it starts in. Split it.');
  } else if (!prices.some((price) => price.countryCode === countryCode && price.numberType === numberType)) {
    const kind = `${numberType} numbers in ${countryCode}`;
    row.refuse(
      'phone_number',
      `${first} cannot be sold: ${kind} have no price. PUT /admin/v1/number-prices first.`,
    );
  }
  return { e164s, countryCode, numberType, ...description };
}

function readRange(row: TableRow<Column>, country: string | undefined): string[] | undefined {
  const start = row.read('phone_number', (cell) => readNumbers(cell, country));
  const end = row.readOptional('last', (cell) => readNumbers(cell, country));
  const [first, last, extra] = [...(start ?? []), ...(end ?? [])];
  if (!start || first === undefined) return undefined;
  if (extra === undefined)
    return row.read(end ? 'last' : 'phone_number', (cell) => expand(cell, first, last ?? first));
  row.refuse('last', 'The row has more than two numbers. Give each number or range a row.');
  return undefined;
}
