import { afterEach, describe, expect, test } from 'vitest';
import { Ledger } from '#ledger';
import { Refunds } from '#payments';
import { Database, newId } from '#platform';
import { tally } from '../support/domain.js';
import { AT_STRIPES_PACE, TARGETS, useStripe } from '../support/stripe.js';
import { disputeOf, eventually, moveDispute } from './steps.js';

describe.each(TARGETS)('against %s', AT_STRIPES_PACE, (target) => {
  const rig = useStripe({ target });
  afterEach(async () => expect(await rig.discrepancies()).toEqual([]));

  async function paid(testCard?: string) {
    const tenant = await rig.payer(testCard);
    const payment = await rig.topUp(tenant, 5000);
    const hear = async () => rig.deliver(...(await rig.eventsAbout(payment.intentId)));
    return { tenant, ...payment, hear };
  }

  test('a payment is refunded in parts, and then what is left, but no more', async () => {
    const { tenant, id, hear } = await paid();
    await expect(rig.refund(id, 5001)).rejects.toThrow('amount_cents must be at most 5000');
    await rig.refund(id, 1200);
    await expect(rig.refund(id, 3801)).rejects.toThrow('amount_cents must be at most 3800');
    expect(await rig.refund(id)).toMatchObject({ amountCents: 3800, status: 'succeeded' });
    await expect(rig.refund(id)).rejects.toThrow('all of this payment has been refunded');
    await hear();

    expect(await rig.entries(tenant)).toEqual(['top_up 5000', 'refund -1200', 'refund -3800']);
    expect(await rig.payment(id)).toMatchObject({ status: 'succeeded', amountRefundedCents: 5000 });
    expect(await rig.announced(tenant)).toEqual(['succeeded', 'refunded', 'refunded']);
  });

  test('refunds made at the same time never add up to more than the payment', async () => {
    const { tenant, id, intentId } = await paid();
    expect(await tally(Array.from({ length: 12 }, () => rig.refund(id, 3000)))).toEqual({
      ok: 1,
      validation_failed: 11,
    });
    expect((await rig.sdk.refunds.list({ payment_intent: intentId })).data).toMatchObject([{ amount: 3000 }]);
    expect(await rig.balanceCents(tenant)).toBe(2000);
  });

  test('a repeated request refunds once, and credit that was spent leaves a debt', async () => {
    const { tenant, id } = await paid();
    await rig.domain.get(Ledger).adjust(tenant, -45_000_000n, 'Spent');
    const operationId = newId('op');
    expect(await rig.refund(id, 2000, operationId)).toEqual(await rig.refund(id, 2000, operationId));
    expect(await rig.balanceCents(tenant)).toBe(-1500);
  });

  test('a declined payment cannot be refunded', async () => {
    const tenant = await rig.payer('pm_card_chargeCustomerFail');
    await expect(rig.topUp(tenant, 5000)).rejects.toMatchObject({ code: 'payment_failed' });
    const [payment] = await rig.paymentsOf(tenant);
    await expect(rig.refund(payment!.id)).rejects.toThrow('status is failed');
  });

  test('a refund that Stripe turns down, for one in its dashboard not yet heard of, takes nothing', async () => {
    const { tenant, id, intentId, hear } = await paid();
    await rig.sdk.refunds.create({ payment_intent: intentId, amount: 4000 });
    await expect(rig.refund(id, 2000)).rejects.toMatchObject({ code: 'payment_failed' });
    await hear();

    expect(await rig.refund(id)).toMatchObject({ amountCents: 1000 });
    expect(await rig.entries(tenant)).toEqual(['top_up 5000', 'refund -4000', 'refund -1000']);
  });

  test('a refund that fails later is reversed by a new entry', async () => {
    const { tenant, id, hear } = await paid('pm_card_refundFail');
    const { stripeRefundId } = await rig.refund(id, 2000);
    expect(await rig.balanceCents(tenant)).toBe(3000);
    await eventually(async () => (await rig.sdk.refunds.retrieve(stripeRefundId!)).status === 'failed');
    await rig.reconcile();
    await hear();

    expect(await rig.entries(tenant)).toEqual(['top_up 5000', 'refund -2000', 'refund 2000']);
    expect(await rig.payment(id)).toMatchObject({ amountRefundedCents: 0 });
    expect(await rig.announced(tenant)).toEqual(['succeeded', 'refunded', 'refund_failed']);
  });

  test('a pending refund is debited when Stripe accepts it, and not again when it succeeds', async () => {
    const { tenant, id } = await paid('pm_card_pendingRefund');
    const { status, stripeRefundId } = await rig.refund(id, 2000);
    expect([status, await rig.balanceCents(tenant)]).toEqual(['pending', 3000]);
    await eventually(async () => (await rig.sdk.refunds.retrieve(stripeRefundId!)).status === 'succeeded');
    await rig.reconcile();

    expect((await rig.domain.get(Refunds).list(id, { limit: 9 })).data).toMatchObject([
      { status: 'succeeded' },
    ]);
    expect(await rig.entries(tenant)).toEqual(['top_up 5000', 'refund -2000']);
  });

  test('a chargeback takes the credit and bars a refund, and winning it gives the credit back', async () => {
    const { tenant, id, intentId, hear } = await paid('pm_card_createDispute');
    await disputeOf(rig.sdk, intentId, 'needs_response');
    await hear();
    expect(await rig.payment(id)).toMatchObject({ disputeStatus: 'open', amountDisputedCents: 5000 });
    await expect(rig.refund(id)).rejects.toThrow('all of this payment has been charged back');

    await moveDispute(rig.sdk, intentId, 'win');
    await hear();
    expect(await rig.entries(tenant)).toEqual(['top_up 5000', 'dispute -5000', 'dispute 5000']);
    expect(await rig.announced(tenant)).toEqual(['succeeded', 'disputed', 'dispute_closed']);
  });

  test('an inquiry moves no money until it escalates, and conceding it then moves no more', async () => {
    const { tenant, id, intentId, hear } = await paid('pm_card_createDisputeInquiry');
    await disputeOf(rig.sdk, intentId, 'warning_needs_response');
    await hear();
    expect(await rig.payment(id)).toMatchObject({ disputeStatus: 'inquiry', amountDisputedCents: 0 });
    expect(await rig.balanceCents(tenant)).toBe(5000);

    await moveDispute(rig.sdk, intentId, 'escalate');
    await hear();
    await rig.sdk.disputes.close((await disputeOf(rig.sdk, intentId, 'needs_response')).id);
    await hear();
    expect(await rig.entries(tenant)).toEqual(['top_up 5000', 'dispute -5000']);
    expect(await rig.announced(tenant)).toEqual(['succeeded', 'disputed', 'disputed', 'dispute_closed']);
  });

  test('the audit reports a refund, a dispute and a total that the ledger does not match', async () => {
    const { id } = await paid();
    await rig.refund(id, 1000);
    const db = rig.domain.get(Database);
    const undone = new Error('Rolled back');

    const corrupted = db.transaction(async () => {
      await db.sql`UPDATE refunds SET amount_cents = 900 WHERE payment_id = ${id}`;
      await db.sql`INSERT INTO disputes VALUES ('du_1', ${id}, 'lost', 4000)`;
      await db.sql`UPDATE payments SET amount_refunded_cents = 0 WHERE id = ${id}`;
      expect(await rig.discrepancies()).toMatchObject([
        { check: 'refund', reference_id: id, expected_micros: -9_000_000, actual_micros: -10_000_000 },
        { check: 'dispute', reference_id: id, expected_micros: -40_000_000, actual_micros: null },
        { check: 'payment_totals', reference_id: id, expected_micros: 0, actual_micros: -10_000_000 },
      ]);
      throw undone;
    });
    await expect(corrupted).rejects.toBe(undone);
  });
});
