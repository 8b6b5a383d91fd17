import { expect, onTestFinished, test } from 'vitest';
import { RateDecks } from '#rating';
import { useDomain } from '../../../../test/support/domain.js';
import { Trunks, type TrunkSettings } from '../trunks/trunks.js';
import { Router } from './router.js';

const domain = useDomain();
const [LONDON, PARIS, AUSTIN] = ['+442079460123', '+33199001234', '+15125550100'];

/** A row is `prefix,rate,increments,connection fee,origination`. */
async function trunk(rows: string, settings: TrunkSettings = {}): Promise<string> {
  const deck = Buffer.from(`prefix,rate,increments,connection fee,origination\n${rows}`);
  const { id: rateDeckId } = await domain.get(RateDecks).import('Test', deck);
  const { id } = await domain
    .get(Trunks)
    .create({ name: 'Test', host: '127.0.0.1', rateDeckId, ...settings });
  onTestFinished(() => domain.get(Trunks).delete(id));
  return id;
}

async function chosen(from = AUSTIN): Promise<string | null> {
  return (await domain.get(Router).routes({ tenantId: 'ten_any', livemode: true }, LONDON, from))[0].trunkId;
}

test('priority comes before price', async () => {
  await trunk('44,0.01', { priority: 2 });
  const preferred = await trunk('44,0.09', { priority: 1 });
  expect(await chosen()).toBe(preferred);
});

test.each([
  ['the lower rate', '44,0.02', '44,0.01'],
  ["each deck's own longest prefix", '44,0.001\n4420,0.02', '44,0.01'],
  ['billing by the second over a slightly lower rate by the minute', '44,0.0099,60/60', '44,0.01'],
  ['a much lower rate by the minute', '44,0.01', '44,0.008,60/60'],
  ['no fee over a slightly lower rate with one', '44,0.009,,0.01', '44,0.01'],
  ['a much lower rate with a fee', '44,0.01', '44,0.005,,0.01'],
])('at equal priority it takes %s', async (_, dearer, cheaper) => {
  await trunk(dearer);
  const expected = await trunk(cheaper);
  expect(await chosen()).toBe(expected);
});

test('at equal cost the older trunk keeps the traffic', async () => {
  const older = await trunk('44,0.01');
  await trunk('44,0.01');
  expect(await chosen()).toBe(older);
});

test('the caller ID decides which is cheaper', async () => {
  const flat = await trunk('44,0.02');
  const byOrigin = await trunk('44,0.05\n44,0.01,,,33');
  expect([await chosen(AUSTIN), await chosen(PARIS)]).toEqual([flat, byOrigin]);
});

test('a trunk that does not serve, price or allow the call is passed over', async () => {
  await trunk('44,0.01', { prefixes: ['447'] });
  await trunk('33,0.01');
  await trunk('44,0.01,,,33');
  await trunk('44,0.01\n4420,blocked');
  await expect(chosen()).rejects.toMatchObject({ code: 'destination_not_rated' });

  const last = await trunk('44,0.50', { priority: 900 });
  expect(await chosen()).toBe(last);
});
