import { expect, test } from 'vitest';
import { readInventoryFile } from './inventory-file.js';

const PRICES = (
  [
    ['US', 'local'],
    ['US', 'toll_free'],
    ['GB', 'local'],
  ] as const
).map(([countryCode, numberType]) => ({
  ...{ countryCode, numberType },
  ...{ activationFeeCents: 0, monthlyFeeCents: 0, inboundRatePerMinuteMicros: 0n },
}));

const read = (text: string, countryCode?: string) =>
  readInventoryFile(Buffer.from(text), { countryCode }, PRICES);
const digits = async (text: string, countryCode?: string) =>
  (await read(text, countryCode)).numbers.map(({ e164 }) => e164);

test('reads single numbers and ranges with their descriptions, and takes a missing type from the digits', async () => {
  const { rows, numbers } = await read(
    'City;First;Last;Type;Features\nAustin;+1 (512) 555-0100;+1 512 555 0101;Local;"Voice, SMS"\n;+18005550100;;;\n',
  );
  const austin = {
    countryCode: 'US',
    numberType: 'local',
    region: null,
    locality: 'Austin',
    capabilities: ['voice', 'sms'],
  };

  expect([rows, numbers]).toEqual([
    2,
    [
      { e164: '+15125550100', ...austin },
      { e164: '+15125550101', ...austin },
      {
        e164: '+18005550100',
        countryCode: 'US',
        numberType: 'toll_free',
        region: null,
        locality: null,
        capabilities: ['voice'],
      },
    ],
  ]);
});

test.each([
  '+15125550100-+15125550101',
  '+1 512-555-0100 to +1 512-555-0101',
  '15125550100-15125550101',
  '+15125550100..+15125550101',
])('reads the range %s in one cell', async (range) => {
  expect(await digits(`number\n${range}\n`)).toEqual(['+15125550100', '+15125550101']);
});

test('reads a bare list, and national numbers once it is told their country', async () => {
  expect(await digits('+15125550100\n00442079460001\n')).toEqual(['+15125550100', '+442079460001']);
  expect(await digits('did,country\n(512) 555-0100,\n020 7946 0001,GB\n', 'US')).toEqual([
    '+15125550100',
    '+442079460001',
  ]);
});

test('takes a repeated number once, and says so', async () => {
  expect(await read('number\n+15125550100\n+15125550100\n')).toMatchObject({
    numbers: [{}],
    warnings: [expect.stringMatching(/^Row 3/)],
  });
});

test.each([
  ['5125550100,,', 'number', 'may or may not start with a country code'],
  ['+1512555,,', 'number', 'is not a phone number'],
  ['1.51256E+10,,', 'number', 'scientific notation'],
  [',,local', 'number', 'The cell is empty'],
  ['+15125550109,+15125550101,', 'last', 'makes no range'],
  ['+15125550109,+15125650109,', 'last', 'the limit is 10000'],
  ['+15125550109,,premium', 'type', 'is not one of local'],
  ['+15125550109,,mobile', 'number', 'mobile numbers in US have no price'],
  ['+15125550100,,toll-free', 'number', 'Row 2 has +15125550100 too'],
])('refuses the row %s by its place', async (row, column, cause) => {
  await expect(read(`number,last,type\n+15125550100,,\n${row}\n`)).rejects.toMatchObject({
    code: 'import_invalid',
    details: [{ row: 3, column, message: expect.stringContaining(cause) }],
  });
});

test('refuses more than 100,000 numbers, however few the rows', async () => {
  const rows = Array.from({ length: 11 }, (_, at) => `+15125${at + 10}0000,+15125${at + 10}9999`);
  await expect(read(`first,last\n${rows.join('\n')}`)).rejects.toMatchObject({ code: 'payload_too_large' });
});
