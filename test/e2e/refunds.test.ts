import { expect, test } from 'vitest';
import { moveDispute } from '../stripe/steps.js';
import { sharedStack } from '../support/stack.js';
import { operator, stripeOf, Tenant } from '../support/tenants.js';
import { until } from '../support/wait.js';

const stack = sharedStack();

async function paid(testCard?: string) {
  const tenant = await Tenant.create(stack);
  await tenant.saveCard(testCard);
  await tenant.post('/v1/billing/topup', { amount_cents: 5000 });
  const [payment] = await operator(stack).all(
    `/admin/v1/payments?tenant_id=${tenant.id}&status=succeeded&livemode=true`,
  );
  return {
    tenant,
    path: `/admin/v1/payments/${payment.id}`,
    intentId: payment.stripe_payment_intent_id as string,
    untilBalance: (cents: number) => until(async () => (await tenant.balance()).amount_cents === cents),
  };
}

test('the operator refunds part of a payment and then the rest, and never more', async () => {
  const { tenant, path } = await paid();
  const [admin, refunds] = [operator(stack), `${path}/refunds`];
  expect((await admin.send('POST', refunds, { amount_cents: 5001 })).body.error).toMatchObject({
    code: 'validation_failed',
    details: [{ field: 'amount_cents', message: expect.stringContaining('at most 5000') }],
  });
  for (const body of [{ amount_cents: 0 }, { amount_cents: null }, { amount: 100 }])
    expect(await admin.refusal('POST', refunds, body)).toBe('400 validation_failed');
  expect(await admin.refusal('POST', '/admin/v1/payments/pay_1/refunds')).toBe('404 not_found');
  expect(await tenant.refusal('POST', refunds)).toBe('403 forbidden');

  const part = () =>
    admin.ok('POST', refunds, { amount_cents: 1200, reason: 'Asked for' }, { 'idempotency-key': path });
  expect(await part()).toEqual(await part());
  expect(await tenant.all('/v1/billing/payments')).toMatchObject([{ amount_refunded_cents: 1200 }]);
  expect(await admin.post(refunds)).toMatchObject({ amount_cents: 3800, status: 'succeeded', source: 'api' });
  expect(await admin.refusal('POST', refunds)).toBe('400 validation_failed');

  expect(await admin.get(path)).toMatchObject({ tenant_id: tenant.id, amount_refunded_cents: 5000 });
  expect((await tenant.balance()).amount_cents).toBe(0);
});

test("a refund made in Stripe's dashboard reaches the ledger by webhook", async () => {
  const { path, intentId, untilBalance } = await paid();
  await stripeOf(stack).refunds.create({ payment_intent: intentId, amount: 700, reason: 'duplicate' });
  await untilBalance(4300);
  expect(await operator(stack).all(`${path}/refunds`)).toMatchObject([
    { amount_cents: 700, source: 'stripe', reason: 'duplicate' },
  ]);
});

test('a chargeback takes the credit, and winning it gives the credit back', async () => {
  const { tenant, intentId, untilBalance } = await paid('pm_card_createDispute');
  await untilBalance(0);
  await moveDispute(stripeOf(stack), intentId, 'win');
  await untilBalance(5000);

  expect(await tenant.all('/v1/billing/payments')).toMatchObject([
    { dispute_status: 'won', amount_disputed_cents: 0 },
  ]);
  expect(await operator(stack).get('/admin/v1/ledger/audit')).toMatchObject({ ok: true });
});
