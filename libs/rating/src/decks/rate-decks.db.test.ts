import { beforeEach, expect, test } from 'vitest';
import { Database } from '#platform';
import { useDomain } from '../../../../test/support/domain.js';
import type { ImportOptions } from '../importing/deck-importer.js';
import { RateDecks } from './rate-decks.js';

const domain = useDomain();
const decks = () => domain.get(RateDecks);
const create = (text: string, options?: ImportOptions) => decks().import('Test', Buffer.from(text), options);
const revise = (id: string, text: string, options?: ImportOptions) =>
  decks().addVersion(id, Buffer.from(text), options);
const DATED = 'prefix,rate,effective from\n';

/** In thousandths of a dollar a minute. */
async function rate(id: string, to: string, from?: string): Promise<number | null> {
  const found = (await decks().ratesFor([id], to.padEnd(12, '0'), from?.padEnd(12, '0'))).get(id);
  return found ? Number(found.rate.ratePerMinuteMicros / 1000n) : null;
}

function ratesAt(time: string, id: string, ...numbers: string[]): Promise<(number | null)[]> {
  domain.clock.set(time);
  return Promise.all(numbers.map((to) => rate(id, to)));
}

const storedRows = () =>
  domain.get(Database).sql`
    SELECT (SELECT count(*) FROM rate_decks) AS decks, (SELECT count(*) FROM rate_deck_versions) AS versions,
           (SELECT count(*) FROM rates) AS rates`;

beforeEach(() => domain.clock.set('2027-03-10T12:00:00Z'));

test('the longest prefix with a row for this caller wins, then the longest origination', async () => {
  const { id, version } = await create(
    'prefix;origination;rate\n44;;0.010\n44;3, 49;0.020\n44;33;0.030\n447;49;0.040\n4479;;0.050',
  );

  expect(version).toMatchObject({ rows: 5, prefixes: 3, number: 1 });
  expect(await rate(id, '+4420')).toBe(10);
  expect(await rate(id, '+4420', '+34')).toBe(20);
  expect(await rate(id, '+4420', '+33')).toBe(30);
  expect(await rate(id, '+4477', '+49')).toBe(40);
  expect(await rate(id, '+4477', '+1')).toBe(10);
  expect(await rate(id, '+4479', '+49')).toBe(50);
  expect(await rate(id, '+4420', 'anonymous')).toBe(10);
  expect(await rate(id, '+33')).toBeNull();
});

test('of two prices for one pair the higher is used, with a warning', async () => {
  const { id, warnings } = await create('prefix;rate\n1, 7;0.020\n1, 7;0.010\n44;0.030\n44;0.030');

  expect(await rate(id, '+1')).toBe(20);
  expect(warnings).toEqual([
    'Rows 2 and 3: prefix 1 (and 1 more) has two prices. The higher, in row 2, is used.',
    'Rows 4 and 5: prefix 44 is listed twice, at the same price.',
  ]);
});

test('a blocked prefix does not fall back on a shorter one', async () => {
  const { id } = await create('prefix,rate,blocked\n1,0.010,\n1900,0,yes\n19005,0.500,');
  expect([await rate(id, '+1512'), await rate(id, '+1900'), await rate(id, '+19005')]).toEqual([
    10,
    null,
    500,
  ]);
});

test('dated rows take over from each other, to the millisecond', async () => {
  const { id, warnings } = await create(
    'prefix,rate,effective from,valid to\n1,0.001,2026-01-01,\n1,0.002,2027-01-01,\n1,0.003,2027-04-01,2027-04-30\n7,0.004,2027-04-01,9999-12-31',
  );

  expect(warnings).toEqual([
    expect.stringMatching(/^Row 2: .*replaced/),
    expect.stringMatching(/^2 of .*2027-04-01/),
  ]);
  expect(await ratesAt('2027-03-10T11:59:59Z', id, '+1', '+7')).toEqual([2, null]);
  expect(await ratesAt('2027-03-31T23:59:59.999Z', id, '+1', '+7')).toEqual([2, null]);
  expect(await ratesAt('2027-04-01T00:00:00Z', id, '+1', '+7')).toEqual([3, 4]);
  expect(await ratesAt('2027-04-30T23:59:59.999Z', id, '+1', '+7')).toEqual([3, 4]);
  expect(await ratesAt('2027-05-01T00:00:00Z', id, '+1', '+7')).toEqual([null, 4]);
});

test('an old rate holds until its new one starts, and a dropped prefix goes when the version takes effect', async () => {
  const { id } = await create('1,0.010\n1907,0.090\n44,0.020\n447,0.040\n33,0.030');
  await revise(id, `${DATED}1,0.009,\n1907,0.095,2027-03-17\n44,0.020,2026-01-01\n1808,0.050,2027-03-17`);

  const numbers = ['+1512', '+1907', '+1808', '+447', '+33'];
  expect(await ratesAt('2027-03-10T12:00:00Z', id, ...numbers)).toEqual([9, 90, 9, 20, null]);
  expect(await ratesAt('2027-03-17T00:00:00Z', id, ...numbers)).toEqual([9, 95, 50, 20, null]);
});

test.each([
  ['its rows', `${DATED}1,0.020,2027-04-01`, {}],
  ['the upload', `${DATED}1,0.020,2020-01-01`, { effectiveFrom: new Date('2027-04-01') }],
])('a version dated ahead by %s changes nothing until then', async (_, text, options) => {
  const { id } = await create('1,0.010\n33,0.030');
  const { version } = await revise(id, text, options);

  expect(version.effectiveFrom).toEqual(new Date('2027-04-01'));
  expect(await ratesAt('2027-03-31T23:59:59Z', id, '+1', '+33')).toEqual([10, 30]);
  expect(await ratesAt('2027-04-01T00:00:00Z', id, '+1', '+33')).toEqual([20, null]);
});

test('versions dated ahead queue up, and one that starts sooner cancels them', async () => {
  const { id } = await create('1,0.010');
  await revise(id, `${DATED}1,0.020,2027-04-01`);
  await revise(id, `${DATED}1,0.030,2027-05-01`);
  const at = async (day: string) =>
    (await decks().lookUp(id, '+15125550100', undefined, new Date(day))).rate.ratePerMinuteMicros;
  expect([await at('2027-03-20'), await at('2027-04-20'), await at('2027-05-20')]).toEqual([
    10_000n,
    20_000n,
    30_000n,
  ]);

  domain.clock.set('2027-03-25T00:00:00Z');
  await revise(id, '1,0.011');
  expect([await at('2027-03-20'), await at('2027-04-20'), await at('2027-05-20')]).toEqual([
    10_000n,
    11_000n,
    11_000n,
  ]);
});

test('a withdrawn code keeps its price until its date', async () => {
  const { id } = await create('prefix,rate,status,effective date\n44,0.010,,\n447,0.040,Deleted,2027-04-01');
  expect(await ratesAt('2027-03-31T00:00:00Z', id, '+447')).toEqual([40]);
  expect(await ratesAt('2027-04-01T00:00:00Z', id, '+447')).toEqual([10]);
});

test('a dry run reports what the real upload then does, and stores nothing', async () => {
  const { id } = await create('1,0.010\n7,0.010\n33,0.030\n44,0.020\n49,0.020\n52,0.020');
  const text = 'prefix,rate,billing\n1,0.010,\n7,0.010,60/60\n44,0.015,\n49,0.050,\n52,blocked,\n81,0.070,';
  const before = await storedRows();
  const { changes } = await revise(id, text, { dryRun: true });
  await create(text, { dryRun: true });

  expect(await storedRows()).toEqual(before);
  expect(changes).toMatchObject({ added: 1, removed: 2, dearer: 2, cheaper: 1, unchanged: 1 });
  expect(changes.samples.map(({ change, prefix }) => `${change} ${prefix}`).join()).toBe(
    'added 81,removed 33,removed 52,dearer 49,dearer 7,cheaper 44',
  );
  expect(changes.samples[3]).toMatchObject({
    before: { rate_per_minute_micros: 20_000 },
    after: { rate_per_minute_micros: 50_000 },
  });
  expect((await revise(id, text)).changes).toEqual(changes);
  expect((await revise(id, text)).changes).toMatchObject({ unchanged: 6, samples: [] });
});

test('one bad row after many good ones stores nothing, and nor does a deck that has ended', async () => {
  const { id } = await create('1,0.010');
  const before = await storedRows();
  const good = Array.from({ length: 12_000 }, (_, at) => `${100_000 + at},0.5\n`).join('');

  await expect(revise(id, `${good}44,free`)).rejects.toMatchObject({
    details: [{ row: 12_001, column: 'rate' }],
  });
  await expect(revise(id, 'prefix,rate,valid to\n1,1,2020-01-01')).rejects.toThrow('has ended');
  expect(await storedRows()).toEqual(before);
});

test('uploads that arrive together take turns', async () => {
  const { id } = await create('1,0.001');
  const uploads = await Promise.all([2, 3, 4].map((price) => revise(id, `1,0.00${price}`)));
  const numbers = uploads.map(({ version }) => version.number);

  expect(numbers.toSorted()).toEqual([2, 3, 4]);
  expect(await rate(id, '+1')).toBe(numbers.indexOf(4) + 2);
});

test('until an upload commits, look-ups go on and see the old version', async () => {
  const { id } = await create('1,0.010');
  const [stored, mayCommit] = [Promise.withResolvers(), Promise.withResolvers()];
  const upload = domain.get(Database).transaction(async () => {
    stored.resolve(await revise(id, '1,0.020'));
    await mayCommit.promise;
  });
  await stored.promise;
  expect(await rate(id, '+1')).toBe(10);

  mayCommit.resolve(undefined);
  await upload;
  expect(await rate(id, '+1')).toBe(20);
});
