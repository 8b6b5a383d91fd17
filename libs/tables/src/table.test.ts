import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { stored, xlsx, zip } from '../../../test/support/xlsx.js';
import { readDollars } from './cells/dollars.js';
import type { Layout } from './header.js';
import type { TableOptions } from './locate.js';
import { Table } from './table.js';

const LAYOUT: Layout<'number' | 'price' | 'name'> = {
  columns: { number: [/phonenumber/, /number/], price: [/price/], name: [/name/] },
  required: [['number'], ['price']],
  labels: /notes/,
  withoutHeader: ['number', 'price'],
};

async function read(file: string | Buffer, options?: TableOptions) {
  const table = await Table.open(Buffer.from(file), LAYOUT, options);
  table.requireDollars(['price']);
  const rows = [];
  for await (const row of table.rows()) {
    const price = row.read('price', (cell) => readDollars(cell, 1000n));
    rows.push(`${row.number} ${row.cell('number').text} ${price} ${row.cell('name').text}`.trim());
  }
  return { rows, warnings: table.findings.warnings };
}

const refusal = (file: string | Buffer, options?: TableOptions) =>
  read(file, options).then(
    () => expect.unreachable('The file was accepted'),
    (error: unknown) => error as any,
  );
const places = async (file: string | Buffer) =>
  (await refusal(file)).details.map(({ row, column }: any) => `${row} ${column}`);

const CSV = 'Number,Price,Name\n1,0.014,"Zoë, Jr"\n44,0.5,NA\n';
const ROWS = ['2 1 14000 Zoë, Jr', '3 44 500000 NA'];

describe('text', () => {
  test.each([
    ['plain', CSV],
    ['CRLF', CSV.replaceAll('\n', '\r\n')],
    ['CR', CSV.replaceAll('\n', '\r')],
    ['no last line end', CSV.trim()],
    ['semicolons', 'Number;Price;Name\n1;0,014;Zoë, Jr\n44;0,5;NA'],
    ['tabs', 'Number\tPrice\tName\t\n1\t0.014\tZoë, Jr\t\n44\t0.5\tNA\t'],
    ['bars', 'NAME | price ($) | Phone_Number\nZoë, Jr | $0.014 | 1\nNA | 0.5 USD | 44'],
    ['padding and wrappers', 'Number, Price, Name\n="1", 0.014 , "Zoë, Jr" \n\'44,\u00a00.5,NA\n\x1a'],
    ...['utf-8', 'utf-16le', 'utf-16be', 'utf-32le'].map((name) => [
      `${name} with a mark`,
      iconv.encode(CSV, name, { addBOM: true }),
    ]),
    ...['utf-16le', 'utf-16be'].map((name) => [`${name} without a mark`, iconv.encode(CSV, name)]),
  ] as [string, string | Buffer][])('%s gives the same rows', async (_, file) => {
    expect(await read(file)).toEqual({ rows: ROWS, warnings: [] });
  });

  test('a code page is guessed aloud, or taken from the option', async () => {
    expect(await read(iconv.encode(CSV, 'windows-1252'))).toEqual({
      rows: ROWS,
      warnings: [expect.stringContaining('read as windows-1252')],
    });
    const russian = iconv.encode('Number,Price,Name\n7,1,Иван', 'windows-1251');
    expect(await read(russian, { encoding: 'cp1251' })).toEqual({ rows: ['2 7 1000000 Иван'], warnings: [] });
  });

  test('a sep= line names the delimiter', async () => {
    expect((await read('sep=~\r\nNumber~Price\r\n1~0,5')).rows).toEqual(['3 1 500000']);
  });

  test('a file without a header is read by position, whatever its delimiter', async () => {
    for (const file of ['1,0.5\n44,1', '1;0,5\n44;1', '1\t0,5\n44\t1']) {
      expect((await read(file)).rows).toEqual(['1 1 500000', '2 44 1000000']);
    }
  });

  test('a file without a header may still have a title, but a bad first row is not one', async () => {
    expect(await read('May prices,\n,\n1,0.5')).toEqual({
      rows: ['3 1 500000'],
      warnings: ['Row 1: "May prices" is above the table, and was skipped.'],
    });
    expect(await places('1;free\n2;0,5')).toEqual(['1 price']);
    expect(await places('one,0.5\n2,0.5')).toEqual(['1 number', '1 price']);
  });

  test('rows keep the numbers that a spreadsheet shows, and each that is skipped is named', async () => {
    const file =
      'Prices, "May"\n\nNumber;Price;Name;Notes;Fax\n;;\n1;1;"two\nlines"\n# a remark\nNumber;Price;Name;Notes;Fax\n2;2\n\nThank you';
    expect(await read(file)).toEqual({
      rows: ['5 1 1000000 two\nlines', '8 2 2000000'],
      warnings: [
        'The column "Fax" is not used.',
        'Row 1: "Prices, "May"" is above the table, and was skipped.',
        'Row 6: A comment was skipped.',
        'Row 7: A repeat of the header was skipped.',
        'Row 10: "Thank you" is below the table, and was skipped.',
      ],
    });
  });

  test.each([
    ['a decimal comma without quotes', 'Number,Price\n1,0,5\n2,1\n3,0,7', ['2 C', '4 C']],
    ['a quote that is never closed', 'Number,Price,Name\n1,1,a\n2,1,"b\n3,1,c', ['3 A']],
    ['a quote that runs into the next', 'Number,Price,Name\n1,1,"a\n2,1,"b"\n3,1,c', ['2 A']],
    ['a row that was cut short', 'Name,Number,Price\nAndorra,376,1\nAlba', ['3 Price']],
    ['a sentence in the middle', 'Name,Number,Price\na,1,1\n\nAlbania\nb,2,1', ['4 Price']],
    ['figures above the header', '1,0.5\nNumber,Price\n2,1', ['1 A']],
    ['a missing column', 'Title\nNumber,Cost\n1,1', ['2 price']],
    ['a column that is there twice', 'Number,Price,PRICE\n1,1,2', ['1 PRICE']],
    ['another currency in a heading', 'Number,Price (eur)\n1,1', ['1 Price (eur)']],
    ['another currency in a title', 'All prices in euros\nNumber,Price\n1,1', ['1 A']],
  ])('%s is refused by row and column', async (_, file, expected) => {
    expect(await places(file)).toEqual(expected);
  });
});

describe('xlsx', () => {
  const header = ['Number', 'Price', 'Name'];

  test('numbers are read as their author saw them, and strings from all their runs', async () => {
    const rich = { xml: 't="inlineStr"><is><r><t>Zo</t></r><r><t>ë</t></r><rPh><t>x</t></rPh></is></c>' };
    const rows = [
      header,
      [],
      [stored('1.268464E7'), stored('1.4000000000000002E-2'), rich],
      [stored('44'), stored('9.4499999999999987E-2', 'dollars'), stored('46419', 'date')],
      ['+33', { xml: '><f>1/2</f><v>0.5</v></c>' }, stored('46419.749999999993', 'customDate')],
    ];
    expect((await read(xlsx({ Prices: rows }))).rows).toEqual([
      '3 12684640 14000 Zoë',
      '4 44 94500 2027-02-01',
      '5 +33 500000 2027-02-01T18:00:00',
    ]);
  });

  test('dates may count from 1904', async () => {
    const file = xlsx({ Prices: [header, ['1', '1', stored('44957', 'date')]] }, { date1904: true });
    expect((await read(file)).rows).toEqual(['2 1 1000000 2027-02-01']);
  });

  test('an error, a formula without a value and a euro format are not prices', async () => {
    const prices = [{ xml: 't="e"><v>#REF!</v></c>' }, { xml: '><f>B1</f></c>' }, stored('0.5', 'euros')];
    const { details } = await refusal(xlsx({ Prices: [header, ...prices.map((price) => ['1', price])] }));
    expect(details.map(({ message }: any) => message)).toEqual([
      expect.stringContaining('#REF!'),
      expect.stringContaining('#UNCALCULATED!'),
      expect.stringContaining('is in €'),
    ]);
  });

  test('the sheet is the one with the table, and two need a choice', async () => {
    const sheets = { Cover: [['Dear customer']], Gold: [header, ['1', '2']], Silver: [header, ['1', '1']] };

    expect((await refusal(xlsx(sheets))).message).toContain('"Gold", "Silver" each have a table');
    expect((await refusal(xlsx(sheets), { sheet: 'Tin' })).message).toContain('"Cover", "Gold", "Silver"');
    expect((await read(xlsx(sheets), { sheet: 'silver' })).rows).toEqual(['2 1 1000000']);
    expect(await read(xlsx(sheets, { hidden: 'Silver' }))).toEqual({
      rows: ['2 1 2000000'],
      warnings: ['Only the sheet "Gold" was read, not "Cover", "Silver".'],
    });
  });

  test('a workbook that is cut short anywhere is refused', async () => {
    const whole = xlsx({ Prices: [header, ['1', '1']] });
    const sheet = '<worksheet><sheetData><row><c><v>1</v></c><c><v>1</v></c></row>';
    for (const file of [
      whole.subarray(0, -30),
      xlsx({ Prices: [] }, { parts: { 'xl/worksheets/0.xml': sheet } }),
    ]) {
      expect((await refusal(file)).message).toContain('damaged or was cut short');
    }
  });

  test('a zip bomb is refused, even one that lies about its size', async () => {
    const bomb = xlsx(
      { Prices: [] },
      { parts: { 'xl/worksheets/0.xml': `<a>${'<b/>'.repeat(5_000_000)}</a>` } },
    );
    expect(await refusal(bomb)).toMatchObject({
      code: 'payload_too_large',
      message: expect.stringContaining('times its size'),
    });

    const directoryEntry = bomb.lastIndexOf('xl/worksheets/0.xml') - 46;
    bomb.writeUInt32LE(1000, directoryEntry + 24);
    expect((await refusal(bomb)).message).toContain('too many bytes');
  });
});

test.each([
  ['.xls', Buffer.from('d0cf11e0a1b11ae100000000', 'hex')],
  ['PDF', '%PDF-1.7\n'],
  ['HTML', '<html><table>'],
  ['JSON', '[{"number": 1}]'],
  ['.ods', zip({ 'content.xml': '' })],
  ['zip archive', zip({ 'prices.csv': CSV })],
  ['binary data', Buffer.from([1, 0, 0, 2, 200, 0, 0, 7])],
  ['empty', '\n \n'],
  ['no rows', 'Number,Price\n'],
])('a file that is no table is named for what it is: %s', async (name, file) => {
  expect(await refusal(file)).toMatchObject({
    code: 'import_invalid',
    message: expect.stringContaining(name),
  });
});

test.each([
  ['50 MB', () => Buffer.alloc(50 * 1024 * 1024 + 1, '1')],
  ['2,000,000 rows', () => '1,1\n'.repeat(2_000_001)],
  ['Row 2 is too long', () => `1,1\n${','.repeat(2_000_001)}`],
  ['1000 columns', () => `Number,Price\n${'1,'.repeat(1001)}`],
])('a file past a limit is refused: %s', async (cause, file) => {
  expect(await refusal(file())).toMatchObject({
    code: 'payload_too_large',
    message: expect.stringContaining(cause),
  });
});

test('a file of nothing but bad rows is refused after the first thousand', async () => {
  const { message, details } = await refusal('1,free\n'.repeat(100_000));
  expect(message).toContain('the first 1000 problems');
  expect(details).toHaveLength(1000);
});

test('other work runs all through the reading of a long file', async () => {
  const table = await Table.open(Buffer.from('15125550100,0.014\n'.repeat(50_000)), LAYOUT);
  let [lastRow, rowAtLastTurn, longestRun] = [0, 0, 0];
  const turn = () => {
    rowAtLastTurn = lastRow;
    pending = setImmediate(turn);
  };
  let pending = setImmediate(turn);
  for await (const row of table.rows())
    longestRun = Math.max(longestRun, (lastRow = row.number) - rowAtLastTurn);
  clearImmediate(pending);

  expect(lastRow).toBe(50_000);
  expect(longestRun).toBeLessThan(2000);
});
