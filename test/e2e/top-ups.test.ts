import { expect, test } from 'vitest';
import { sharedStack } from '../support/stack.js';
import { answerChallenge, operator, stripeOf, Tenant } from '../support/tenants.js';
import { until } from '../support/wait.js';

const stack = sharedStack();
const TOP_UP = '/v1/billing/topup';

function postWebhook(payload: string, signature: string) {
  const headers = { 'content-type': 'application/json', 'stripe-signature': signature };
  return fetch(`${stack.billingUrl}/stripe/webhook`, { method: 'POST', headers, body: payload });
}

function sign(payload: string, ageSeconds = 0): string {
  const secret = stack.envOf('billing').STRIPE_WEBHOOK_SECRET!;
  const timestamp = Math.floor(Date.now() / 1000) - ageSeconds;
  return stripeOf(stack).webhooks.generateTestHeaderString({ payload, secret, timestamp });
}

async function succeededEventFor(tenant: Tenant): Promise<string> {
  const [payment] = await tenant.all('/v1/billing/payments');
  const intent = await stripeOf(stack).paymentIntents.retrieve(payment.stripe_payment_intent_id);
  const object = { ...intent, status: 'succeeded', amount_received: intent.amount };
  return JSON.stringify({ id: 'evt_1', object: 'event', type: 'payment_intent.succeeded', data: { object } });
}

test('a top-up is credited once, however often it is requested and Stripe reports it', async () => {
  const tenant = await Tenant.create(stack);
  await tenant.saveCard();
  const topUp = () => tenant.send('POST', TOP_UP, { amount_cents: 5000 }, { 'idempotency-key': 'once' });

  await Promise.all(Array.from({ length: 10 }, topUp));
  const event = await succeededEventFor(tenant);
  const repeats = await Promise.all([1, 2, 3].map(() => postWebhook(event, sign(event))));

  expect(repeats.map(({ status }) => status)).toEqual([200, 200, 200]);
  expect((await topUp()).body).toMatchObject({ status: 'succeeded', amount_cents: 5000, currency: 'USD' });
  const { stripe_customer_id: customer } = await tenant.post('/v1/billing/setup-intent');
  expect((await stripeOf(stack).paymentIntents.list({ customer })).data).toHaveLength(1);
  expect(await tenant.all('/v1/billing/ledger')).toMatchObject([
    { kind: 'top_up', amount_micros: 50_000_000 },
  ]);
  expect((await tenant.all('/v1/events')).map(({ type }) => type)).toEqual([
    'balance.credited',
    'payment.succeeded',
  ]);
  expect(await operator(stack).get('/admin/v1/ledger/audit')).toMatchObject({ ok: true });
});

test('a card that needs 3-D Secure is credited when its holder passes, and not when they fail', async () => {
  const tenant = await Tenant.create(stack);
  await tenant.saveCard('pm_card_authenticationRequired');
  const statuses = async () => (await tenant.all('/v1/billing/payments')).map(({ status }) => status).join();

  const failing = await tenant.post(TOP_UP, { amount_cents: 700 });
  const passing = await tenant.post(TOP_UP, { amount_cents: 900 });
  expect([failing.status, passing.status]).toEqual(['requires_action', 'requires_action']);
  expect((await tenant.balance()).amount_cents).toBe(0);

  await answerChallenge(stack, failing.client_secret, 'fail');
  await answerChallenge(stack, passing.client_secret, 'complete');
  await until(async () => (await statuses()) === 'succeeded,failed');
  expect((await tenant.balance()).amount_cents).toBe(900);
});

test('a webhook that is unsigned, forged or stale gets 400', async () => {
  const tenant = await Tenant.create(stack);
  await tenant.saveCard('pm_card_authenticationRequired');
  await tenant.post(TOP_UP, { amount_cents: 700 });
  const event = await succeededEventFor(tenant);

  for (const signature of ['', sign(`${event} `), sign(event, 600)]) {
    const response = await postWebhook(event, signature);
    expect([response.status, await response.json()]).toMatchObject([
      400,
      { error: { code: 'validation_failed' } },
    ]);
  }
  expect((await tenant.balance()).amount_cents).toBe(0);
});

test('a decline is a 402 that is on record and leaves the key free for another card', async () => {
  const tenant = await Tenant.create(stack);
  const headers = { 'idempotency-key': 'try' };
  expect(await tenant.refusal('POST', TOP_UP, { amount_cents: 500 }, headers)).toBe(
    '400 payment_method_required',
  );
  await tenant.saveCard('pm_card_chargeCustomerFail');
  const good = await tenant.saveCard();

  expect(await tenant.refusal('POST', TOP_UP, { amount_cents: 99 }, headers)).toBe(
    '400 topup_amount_too_low',
  );
  expect(await tenant.refusal('POST', TOP_UP, { amount_cents: 500 }, headers)).toBe('402 payment_failed');
  await tenant.ok('POST', TOP_UP, { amount_cents: 500, payment_method_id: good }, headers);

  expect(await tenant.all('/v1/billing/payments')).toMatchObject([
    { status: 'succeeded' },
    { status: 'failed', failure_message: expect.stringContaining('declined') },
  ]);
  expect((await tenant.balance()).amount_cents).toBe(500);
});

test("the first card is the default until another is chosen, and nobody else's can be charged", async () => {
  const [tenant, other] = [await Tenant.create(stack), await Tenant.create(stack)];
  const [first, second] = [await tenant.saveCard(), await tenant.saveCard()];
  const defaults = async () =>
    (await tenant.get('/v1/billing/payment-methods')).flatMap((card: any) =>
      card.is_default ? card.id : [],
    );

  expect(await defaults()).toEqual([first]);
  await tenant.post(`/v1/billing/payment-methods/${second}`);
  expect(await defaults()).toEqual([second]);
  await tenant.ok('DELETE', `/v1/billing/payment-methods/${second}`);
  expect(await defaults()).toEqual([first]);
  expect(await other.refusal('POST', TOP_UP, { amount_cents: 500, payment_method_id: first })).toBe(
    '404 not_found',
  );
});
