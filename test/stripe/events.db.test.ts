import type Stripe from 'stripe';
import { afterEach, describe, expect, test } from 'vitest';
import { AT_STRIPES_PACE, TARGETS, testModeKey, useStripe } from '../support/stripe.js';
import { eventually, moveDispute } from './steps.js';

test('only a test-mode key lets the tests reach Stripe', () => {
  expect(testModeKey({})).toBeUndefined();
  expect(testModeKey({ STRIPE_TEST_SECRET_KEY: '' })).toBeUndefined();
  expect(testModeKey({ STRIPE_TEST_SECRET_KEY: 'sk_test_abc' })).toBe('sk_test_abc');
  for (const key of ['sk_live_abc', 'rk_live_abc', 'pk_test_abc', 'sk_live_sk_test_abc'])
    expect(() => testModeKey({ STRIPE_TEST_SECRET_KEY: key })).toThrow('must be a test-mode key');
});

describe.each(TARGETS)('against %s', (target) => {
  const rig = useStripe({ target });
  afterEach(async () => expect(await rig.discrepancies()).toEqual([]));

  /** Six payments, to which everything happens that can happen at Stripe. `step` runs after each change. */
  async function eventfulMonth(step: (intentIds: string[]) => Promise<void>) {
    const { sdk } = rig;
    const tenant = await rig.domain.tenant();
    const intentIds: string[] = [];
    const pay = async (testCard: string, cents: number) => {
      const { intentId } = await rig.topUp(tenant, cents, { cardId: await rig.saveCard(tenant, testCard) });
      intentIds.push(intentId);
      await step(intentIds);
      return intentId;
    };
    const refund = async (intentId: string, amount: number, outcome: string) => {
      const { id } = await sdk.refunds.create({ payment_intent: intentId, amount });
      await eventually(async () => (await sdk.refunds.retrieve(id)).status === outcome);
      await step(intentIds);
    };
    const move = async (intentId: string, ...moves: Parameters<typeof moveDispute>[2][]) => {
      for (const next of moves) await moveDispute(sdk, intentId, next).then(() => step(intentIds));
    };

    const plain = await pay('pm_card_visa', 10_000);
    await refund(plain, 1500, 'succeeded');
    await refund(plain, 250, 'succeeded');
    await refund(await pay('pm_card_refundFail', 2000), 900, 'failed');
    await move(await pay('pm_card_createDispute', 3000), 'win');
    await move(await pay('pm_card_createDispute', 4000), 'lose');
    await move(await pay('pm_card_createDisputeInquiry', 500), 'dropInquiry');
    await move(await pay('pm_card_createDisputeInquiry', 600), 'escalate', 'lose');
    return { tenant, intentIds };
  }

  async function expectSettled(tenant: Awaited<ReturnType<typeof rig.payer>>) {
    expect(await rig.balanceCents(tenant)).toBe(10_000 - 1500 - 250 + 2000 + 3000 + 500);
    expect((await rig.entries(tenant)).filter((entry) => entry.startsWith('dispute')).sort()).toEqual([
      'dispute -3000',
      'dispute -4000',
      'dispute -600',
      'dispute 3000',
    ]);
    const payments = (await rig.paymentsOf(tenant)).reverse();
    expect(
      payments.map((paid) => [paid.amountRefundedCents, paid.amountDisputedCents, paid.disputeStatus]),
    ).toEqual([
      [1750, 0, null],
      [0, 0, null],
      [0, 0, 'won'],
      [0, 4000, 'lost'],
      [0, 0, 'closed'],
      [0, 600, 'lost'],
    ]);
  }

  const idle = () => Promise.resolve();
  /** The same news under another id, which gets past the record of events already taken. */
  const restated = (event: Stripe.Event) => ({ ...event, id: `${event.id}_again` });
  const slowly = { timeout: 2 * AT_STRIPES_PACE.timeout };

  describe('the balance is the same when events come', slowly, () => {
    test('at once and in order', async () => {
      const { tenant } = await eventfulMonth(async (ids) => rig.deliver(...(await rig.eventsAbout(...ids))));
      await expectSettled(tenant);
    });

    test('twice, all at the same time', async () => {
      const { tenant, intentIds } = await eventfulMonth(idle);
      const events = await rig.eventsAbout(...intentIds);
      await rig.deliver(...events, ...events);
      await expectSettled(tenant);
      await rig.deliver(...events.map(restated));
      await expectSettled(tenant);
    });

    test('in reverse order', async () => {
      const { tenant, intentIds } = await eventfulMonth(idle);
      for (const event of (await rig.eventsAbout(...intentIds)).reverse()) await rig.deliver(event);
      await expectSettled(tenant);
    });

    test('never', async () => {
      const { tenant } = await eventfulMonth(idle);
      expect(await rig.balanceCents(tenant)).toBe(20_100);
      await rig.reconcile();
      await expectSettled(tenant);
    });
  });

  test('an event is not believed, and one about something else is ignored', async () => {
    const tenant = await rig.payer();
    const { intentId } = await rig.topUp(tenant, 1000);
    const about = (id: string, type: string, object: object) => ({
      id,
      object: 'event',
      type,
      created: 1,
      data: { object },
    });

    await rig.deliver(
      about('evt_1', 'refund.created', {
        object: 'refund',
        id: 're_1',
        payment_intent: intentId,
        amount: 400,
        status: 'succeeded',
      }),
      about('evt_2', 'refund.created', { object: 'refund', id: 're_2', payment_intent: null }),
      about('evt_3', 'payment_intent.succeeded', { object: 'payment_intent', id: 'pi_1', metadata: {} }),
      about('evt_4', 'payment_intent.succeeded', {
        object: 'payment_intent',
        metadata: { tollwire_payment_id: 'pay_1' },
      }),
      about('evt_5', 'balance.available', { object: 'balance' }),
    );
    expect(await rig.entries(tenant)).toEqual(['top_up 1000']);
  });
});
