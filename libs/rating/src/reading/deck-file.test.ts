import { expect, test } from 'vitest';
import { stored, xlsx } from '../../../../test/support/xlsx.js';
import { DeckFile, type DeckRow } from './deck-file.js';

async function read(text: string | Buffer): Promise<{ rows: DeckRow[]; warnings: string[] }> {
  const file = await DeckFile.open(Buffer.from(text));
  const rows = [];
  for await (const batch of file.batches()) rows.push(...batch);
  return { rows, warnings: file.findings.warnings };
}

const first = async (text: string) => (await read(text)).rows[0];
const problems = (text: string | Buffer) =>
  read(text).then(
    () => [],
    (error: unknown) =>
      (error as any).details.map(({ row, column, message }: any) => `${row} ${column}: ${message}`),
  );

test.each([
  'ISO,Country,Price / min,Destination Prefixes\nNA,Namibia,0.12,264',
  'Destination;Code;Rate (USD)\nNamibia;+264;0,12',
  'Destination,Price 1,Price N\n264,0.12,0.12',
  'Destination,Country Code,Cost per minute\nNamibia,264,$0.12',
  'Country code,Dial code,Currency,Rate\nNA,00264,usd,0.12',
  '264,0.12',
])('a deck headed %j is understood', async (text) => {
  expect(await read(text)).toMatchObject({
    rows: [
      { prefixes: ['264'], originations: [''], ratePerMinuteMicros: 120_000n, firstIncrementSeconds: 1 },
    ],
    warnings: [],
  });
});

test('a new rate wins over the current one beside it', async () => {
  expect(await read('Code,Current rate,New rate\n1,0.1,0.2')).toMatchObject({
    rows: [{ ratePerMinuteMicros: 200_000n }],
    warnings: ['The column "Current rate" is not used.'],
  });
});

test.each([
  ['3763, 3764;3766', ['3763', '3764', '3766']],
  ['3763,3764,', ['3763', '3764']],
  ['+44 20 +44 121', ['4420', '44121']],
  ['+1 (907)', ['1907']],
  ['1-907', ['1907']],
  ['9370-9372, 9379', ['9370', '9371', '9372', '9379']],
  ['44.0', ['44']],
])('the cell %j holds %j', async (cell, prefixes) => {
  expect(await first(`prefix,rate\n"${cell}",1`)).toMatchObject({ prefixes });
});

test.each([
  ['4.47E+11', 'scientific notation'],
  ['44, 4,47E+11', 'scientific notation'],
  ['020', 'country code'],
  ['44x', 'not a prefix'],
  ['1234567890123456', '1 to 15 digits'],
  ['44 20', 'one prefix or several'],
  ['44-77', 'neither one prefix nor a range'],
  ['9370-79', 'differ in length'],
  ['1,907', 'one prefix or a list'],
  ['1.907', 'not a prefix'],
  ['', 'empty'],
])('the prefix %j is refused: %s', async (cell, cause) => {
  expect(await problems(`Code,rate\n"${cell}",1`)).toEqual([expect.stringMatching(`^2 Code: .*${cause}`)]);
});

test('a comma is not a mark of thousands in a file that does not mark them', async () => {
  expect(await first('prefix,rate\n"212,213",1\n1907,1')).toMatchObject({ prefixes: ['212', '213'] });
});

test('a prefix that was rounded before it reached a workbook is refused', async () => {
  const rows = [
    ['prefix', 'rate'],
    ...['447123456789', '447123000000'].map((digits) => [stored(digits), '1']),
  ];
  expect(await problems(xlsx({ Rates: rows }))).toEqual([
    expect.stringMatching(/^3 prefix: .*looks rounded/),
  ]);
});

test('area codes are joined to their country code, and never taken for whole prefixes', async () => {
  const { rows } = await read('Country code;City code;Rate\n44;;1\n44;20, 71-73;2\n39;06;3');
  expect(rows.map(({ prefixes }) => prefixes)).toEqual([['44'], ['4420', '4471', '4472', '4473'], ['3906']]);
  expect(await problems('Country code,Code,Rate\n44,20,1')).toEqual([
    expect.stringContaining('country code 44'),
  ]);
  expect(await problems('Code,Area code,Rate\n44,20,1')).toEqual([expect.stringMatching(/^2 Area code/)]);
});

test.each([
  ['Interval 1,Interval N', '30,6', 30, 6],
  ['Billing increment', '60/6', 60, 6],
  ['Increment', '60', 60, 60],
  ['Min duration (s),Increment', '30,6 sec', 30, 6],
  ['Initial increment', '60', 60, 1],
  ['Increments', '', 1, 1],
])('%s of %j is %d/%d', async (headings, cells, firstIncrementSeconds, nextIncrementSeconds) => {
  expect(await first(`prefix,rate,${headings}\n1,1,${cells}`)).toMatchObject({
    firstIncrementSeconds,
    nextIncrementSeconds,
  });
});

test('every bad cell is listed, with its row, its heading and its cause', async () => {
  const text = `Code,Rate,Price Per Call,Billing,Effective from,Valid to,Currency,Origination prefixes
1,0.01,0.02,60/6,2027-01-01,,USD,44
x,free,-1,0/6,01/02/2027,,EUR,y

1,0.01,,1-Jan,2027-02-01,2027-01-01,,`;
  expect(await problems(text)).toEqual(
    [
      /^3 Code: "x" is not a prefix/,
      /^3 Origination prefixes: "y"/,
      /^3 Effective from: .*day or month first/,
      /^3 Currency: "EUR" is not USD/,
      /^3 Rate: "free"/,
      /^3 Price Per Call: .*negative/,
      /^3 Billing: "0\/6"/,
      /^5 Valid to: .*ends before it starts/,
      /^5 Billing: .*is a date/,
    ].map((pattern) => expect.stringMatching(pattern)),
  );
});

test('what cannot be taken as it stands is warned of', async () => {
  const text =
    'Code,Price 1,Price N,Forbidden,Status\n1,0.1,0.2,N,\n1800,0,0,N,\n1900,0,0,Y,\n1976,,,,Deleted';
  expect(await read(text)).toMatchObject({
    rows: [{ ratePerMinuteMicros: 200_000n }, { barred: false }, { barred: true }],
    warnings: [/^Row 2: .*higher/, /^Row 3: .*free/, /^Row 4: .*blocked/, /^Row 5: .*left out/].map(
      (pattern) => expect.stringMatching(pattern),
    ),
  });
});

test('lists that multiply past the limit are refused before they are stored', async () => {
  const list = Array.from({ length: 2000 }, (_, at) => 10_000 + at).join(', ');
  await expect(read(`prefix;origination;rate\n${list};${list};1`)).rejects.toMatchObject({
    code: 'payload_too_large',
  });
});
