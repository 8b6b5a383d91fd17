import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { Client, succeeded } from '../support/client.js';
import { sharedStack } from '../support/stack.js';
import { addTrunk, ECHO, expectedCost, operator, Tenant } from '../support/tenants.js';
import { stored, xlsx } from '../support/xlsx.js';

const stack = sharedStack();
const admin = operator(stack);
const DECKS = '/admin/v1/rate-decks';

async function upload(
  path: string,
  file: string | Buffer,
  fields: Record<string, string> = {},
): Promise<any> {
  return succeeded('The upload', await admin.upload(path, { file, fields }));
}

test('a deck is looked up by its longest prefix, and a bad one is refused by row and column', async () => {
  const file = 'prefix,rate\n1,0.014\n1907,0.0945\n';
  const deck = await upload(DECKS, file, { name: 'Small' });
  const lookUp = `${DECKS}/${deck.id}/lookup?to=`;

  expect(deck).toMatchObject({ name: 'Small', rows: 2, prefixes: 2, warnings: [] });
  expect(await admin.get(`${lookUp}+19075550100`)).toMatchObject({
    prefix: '1907',
    rate_per_minute_micros: 94_500,
  });
  expect(await admin.get(`${lookUp}%2B15125550100`)).toMatchObject({
    prefix: '1',
    rate_per_minute_micros: 14_000,
  });
  expect(await admin.refusal('GET', `${lookUp}+442079460123`)).toBe('422 destination_not_rated');

  const bad = await admin.upload(DECKS, { file: `${file}4.47E+11,0.1\n44,free\n` });
  expect(bad.status).toBe(422);
  expect(bad.body.error).toMatchObject({
    code: 'import_invalid',
    details: [
      { row: 4, column: 'prefix', message: expect.stringContaining('scientific notation') },
      { row: 5, column: 'rate' },
    ],
  });
  expect((await admin.get(`${DECKS}?limit=1`)).data).toMatchObject([{ id: deck.id }]);
});

test('a deck gives the same rates however it was saved', async () => {
  const csv =
    'Zone,Price / min,Origination Prefixes,Destination Prefixes,Billing\nUK,0.0945,,44,\nEU,0.014,"33, 49","4420, 4421",60/6\n';
  const header = csv.split('\n')[0]!.split(',');
  const deck = await upload(DECKS, csv);
  const savings = [
    `${header.join(';')}\r\nUK;0,0945;;44;\r\nEU;0,014;33, 49;4420, 4421;60/6\r\n`,
    iconv.encode(csv, 'utf-16le', { addBOM: true }),
    `Prices for May\n\n${csv}`,
    xlsx({
      Rates: [
        header,
        ['UK', stored('9.4500000000000001E-2'), null, stored('44')],
        ['EU', stored('1.4E-2'), '33, 49', '4420, 4421', '60/6'],
      ],
    }),
  ];
  for (const file of savings) {
    const { changes } = await upload(`${DECKS}/${deck.id}/versions`, file);
    expect(changes).toMatchObject({ unchanged: 5, samples: [] });
  }

  expect(await admin.get(`${DECKS}/${deck.id}/lookup?to=+442079460123&from=+33199001234`)).toEqual({
    prefix: '4420',
    origination_prefix: '33',
    rate_per_minute_micros: 14_000,
    connection_fee_micros: 0,
    first_increment_seconds: 60,
    next_increment_seconds: 6,
  });
  expect((await admin.all(`${DECKS}/${deck.id}/versions`)).map(({ version }) => version)).toEqual([
    5, 4, 3, 2, 1,
  ]);
  expect(await admin.get(`${DECKS}/${deck.id}`)).toMatchObject({ version: 5, prefixes: 3 });
});

test('a dry run shows what would change and stores nothing', async () => {
  const deck = await upload(DECKS, '1,0.01\n33,0.03\n');
  const versions = `${DECKS}/${deck.id}/versions`;

  expect(await upload(DECKS, '1,0.01\n', { dry_run: 'true' })).toMatchObject({
    id: null,
    dry_run: true,
    changes: { added: 1 },
  });
  expect(await upload(`${versions}?dry_run=true`, '1,0.02\n44,0.04\n')).toMatchObject({
    id: null,
    version: 2,
    changes: { added: 1, removed: 1, dearer: 1, cheaper: 0 },
  });
  expect((await admin.get(`${DECKS}?limit=1`)).data).toMatchObject([{ id: deck.id, version: 1 }]);
  expect(await admin.all(versions)).toHaveLength(1);
  expect((await admin.upload(`${DECKS}/deck_none/versions`, { file: '1,1' })).status).toBe(404);
});

test('options settle what a file leaves open', async () => {
  const file = 'prefix,rate,effective from\n1,0.01,01/02/2090\n';
  const effectiveFrom = async (fields: Record<string, string>) =>
    (await upload(DECKS, file, fields)).effective_from;

  expect((await admin.upload(DECKS, { file })).body.error.details).toMatchObject([
    { row: 2, column: 'effective from' },
  ]);
  expect(await effectiveFrom({ date_order: 'day_first' })).toBe('2090-02-01T00:00:00.000Z');
  expect(await effectiveFrom({ date_order: 'month_first', effective_from: '2090-01-05T00:00:00Z' })).toBe(
    '2090-01-05T00:00:00.000Z',
  );
  expect(
    (await admin.upload(DECKS, { file, fields: { encoding: 'morse' } })).body.error.details,
  ).toMatchObject([{ field: 'encoding' }]);

  const sheets = xlsx({
    Gold: [['1', '0.02']],
    Silver: [
      ['1', '0.01'],
      ['7', '0.01'],
    ],
  });
  expect(await upload(DECKS, sheets, { sheet: 'Silver' })).toMatchObject({ rows: 2 });

  const { id } = await upload(DECKS, file, { date_order: 'day_first' });
  const lookUp = `${DECKS}/${id}/lookup?to=+15125550100`;
  expect(await admin.refusal('GET', lookUp)).toBe('422 destination_not_rated');
  expect(await admin.get(`${lookUp}&at=2090-02-01T00:00:00Z`)).toMatchObject({
    rate_per_minute_micros: 10_000,
  });
});

test('a call keeps the rate that it was admitted with, and the next call gets the new version', async () => {
  const tenant = await Tenant.ready(stack);
  const { port } = (await admin.all('/admin/v1/trunks')).find(({ simulated }) => simulated);
  const trunk = await addTrunk(stack, ECHO.slice(1), '0.06', { port });

  const before = await tenant.dial(ECHO);
  await tenant.answered(before.id);
  await upload(
    `${DECKS}/${trunk.rate_deck_id}/versions`,
    `prefix,origination,rate\n1,,9\n1,${tenant.number},0.6\n`,
  );
  await tenant.post(`/v1/calls/${before.id}/end`);
  const after = await tenant.dial(ECHO, { time_limit_secs: 1 });

  const [old, fresh] = [await tenant.rated(before.id), await tenant.rated(after.id)];
  expect(old).toMatchObject(expectedCost(old, 60_000));
  expect(fresh).toMatchObject(expectedCost(fresh, 600_000));
});

test("a tenant is quoted its own price, and nothing of the carrier's", async () => {
  const tenant = await Tenant.create(stack);
  const trunk = await addTrunk(stack, '6493', '1', {});
  const deck = 'prefix,origination,rate,connection fee,billing\n6493,,0.010001,0.02,30/6\n6493,33,0.005,,\n';
  await upload(`${DECKS}/${trunk.rate_deck_id}/versions`, deck);
  const path = '/v1/rates?to=+6493001234';

  expect(await tenant.get(path)).toEqual({
    to: '+6493001234',
    from: null,
    currency: 'USD',
    rate_per_minute_micros: 14_002,
    connection_fee_micros: 28_000,
    first_increment_seconds: 30,
    next_increment_seconds: 6,
  });
  expect(await tenant.sandbox.get(path)).toEqual(await tenant.get(path));

  await tenant.configure({ markup_percent_bps: 1000 });
  expect(await tenant.get(`${path}&from=+33199001234`)).toMatchObject({ rate_per_minute_micros: 5500 });
  expect(await tenant.refusal('GET', '/v1/rates?to=+6494461709')).toBe('422 destination_not_rated');
  expect(await tenant.refusal('GET', '/v1/rates')).toBe('400 validation_failed');

  const { key } = await tenant.post('/v1/api-keys', { name: 'Calls only', scopes: ['calls:read'] });
  expect(await new Client(tenant.url, key).refusal('GET', path)).toBe('403 forbidden');
});
