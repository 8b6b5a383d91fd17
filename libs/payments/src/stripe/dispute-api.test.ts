import { expect, test } from 'vitest';
import { toDisputeReport } from './dispute-api.js';

function report(status: string, currency: string, ...amounts: number[]) {
  const movements = amounts.map((amount, created) => ({ id: `txn_${created}`, amount, currency, created }));
  const dispute = {
    id: 'du_1',
    status,
    amount: 5000,
    currency: 'usd',
    balance_transactions: movements.reverse(),
  };
  const { status: ours, movements: moved } = toDisputeReport(dispute as any);
  return [ours, ...moved.map(({ cents }) => cents)];
}

test('a dispute that is won in part gives back what Stripe gave back', () => {
  expect(report('lost', 'usd', -5000, 2000)).toEqual(['lost', -5000, 2000]);
});

test('at an account that settles in euros, a dispute moves its amount in dollars, and a fee moves nothing', () => {
  expect(report('won', 'eur', -4611, 0, 4580)).toEqual(['won', -5000, 0, 5000]);
});

test('an appeal, or a status that Stripe adds later, counts as open', () => {
  expect([report('appeal_under_review', 'usd'), report('brand_new', 'usd')]).toEqual([['open'], ['open']]);
});
