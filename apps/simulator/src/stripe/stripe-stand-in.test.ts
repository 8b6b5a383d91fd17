import { once } from 'node:events';
import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { createServer, request } from 'node:http';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { json, text } from 'node:stream/consumers';
import Stripe from 'stripe';
import { afterEach, beforeEach, describe, expect, it, onTestFinished, vi } from 'vitest';
import { StripeStandIn } from './stripe-stand-in.js';

const host = '127.0.0.1';
const secretKey = 'sk_test_stand_in';
const webhookSecret = 'whsec_stand_in';
const patiently = { timeout: 10_000 };

/** Verifies every delivery with the SDK, and keeps the ones it accepts. */
async function startReceiver() {
  const receiver = { url: '', status: 200, tries: [] as string[], events: [] as Stripe.Event[] };
  const server = createServer((incoming, response) => {
    void text(incoming).then((body) => {
      const event = Stripe.webhooks.constructEvent(
        body,
        incoming.headers['stripe-signature']!,
        webhookSecret,
      );
      receiver.tries.push(event.id);
      if (receiver.status === 200) receiver.events.push(event);
      response.writeHead(receiver.status).end();
    });
  }).listen(0, host);
  await once(server, 'listening');
  onTestFinished(() => void server.close());
  receiver.url = `http://${host}:${(server.address() as AddressInfo).port}/stripe/webhook`;
  return receiver;
}

function newFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'stripe-stand-in-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}

const onError = vi.fn();
let receiver: Awaited<ReturnType<typeof startReceiver>>;
let dataDir: string;
let standIn: StripeStandIn;
let stripe: Stripe;
let customer: string;

const client = (key: string) =>
  new Stripe(key, { host, port: standIn.port, protocol: 'http', telemetry: false });

async function start(folder: string) {
  const webhook = { url: receiver.url, secret: webhookSecret };
  standIn = await StripeStandIn.start({ host, port: 0, secretKey, dataDir: folder, webhook, onError });
  stripe = client(secretKey);
}

beforeEach(async () => {
  receiver = await startReceiver();
  await start((dataDir = newFolder()));
  customer = (await stripe.customers.create({ name: 'Zoë & Co', metadata: { tenant: 't1', 0: 'zero' } })).id;
});

afterEach(async () => {
  await standIn.stop();
  expect(onError).not.toHaveBeenCalled();
});

const saveCard = async (name = 'pm_card_visa') => (await stripe.paymentMethods.attach(name, { customer })).id;
const pay = (params: Partial<Stripe.PaymentIntentCreateParams> = {}, idempotencyKey?: string) =>
  stripe.paymentIntents.create(
    { amount: 2500, currency: 'usd', customer, payment_method: 'pm_card_visa', confirm: true, ...params },
    { idempotencyKey },
  );
const payments = async () => (await stripe.paymentIntents.list({ customer })).data;
const refusalOf = (call: Promise<unknown>) =>
  call.then(
    () => expect.unreachable('The request was accepted'),
    (error: unknown) => error as Stripe.errors.StripeError,
  );
const expectEvents = (...types: Stripe.Event.Type[]) =>
  expect.poll(() => receiver.events.map((event) => event.type), patiently).toEqual(types);

function challengeUrl({ next_action: action }: Stripe.PaymentIntent | Stripe.SetupIntent): string {
  return action!.redirect_to_url?.url ?? (action!.use_stripe_sdk as any).stripe_js;
}

const answer = (url: string, outcome: string) =>
  fetch(url, { method: 'POST', body: new URLSearchParams({ outcome }), redirect: 'manual' });

describe('customers and their cards', () => {
  it('changes only the fields and metadata that an update names', async () => {
    await stripe.customers.update(customer, {
      email: 'a+b@example.com',
      metadata: { tenant: '', plan: 'growth' },
    });
    const updated = (await stripe.customers.retrieve(customer)) as Stripe.Customer;
    expect(updated).toMatchObject({ name: 'Zoë & Co', email: 'a+b@example.com', livemode: false });
    expect(updated.metadata).toEqual({ 0: 'zero', plan: 'growth' });
  });

  it('saves a new card when a setup intent is confirmed, once', async () => {
    const created = await stripe.setupIntents.create({ customer, allowed_payment_method_types: ['card'] });
    expect(created.status).toBe('requires_payment_method');
    await stripe.setupIntents.confirm(created.id, { payment_method: 'pm_card_visa' });

    const intent = await stripe.setupIntents.retrieve(created.id, { expand: ['payment_method'] });
    const card = { id: expect.stringMatching(/^pm_(?!card)/), customer, card: { last4: '4242' } };
    expect(intent).toMatchObject({ status: 'succeeded', payment_method: card });
    expect((await stripe.paymentMethods.list({ customer, type: 'card' })).data).toMatchObject([card]);
    expect((await stripe.customers.listPaymentMethods(customer)).data).toMatchObject([card]);
    await expectEvents('payment_method.attached', 'setup_intent.succeeded');
    await expect(stripe.setupIntents.confirm(intent.id)).rejects.toMatchObject({
      code: 'setup_intent_unexpected_state',
    });
  });

  it('saves a 3D Secure card only when its challenge is passed', async () => {
    const { id } = await stripe.setupIntents.create({ customer });
    const confirm = () =>
      stripe.setupIntents.confirm(id, { payment_method: 'pm_card_authenticationRequired' });
    await answer(challengeUrl(await confirm()), 'fail');
    expect(await stripe.setupIntents.retrieve(id)).toMatchObject({
      status: 'requires_payment_method',
      last_setup_error: { code: 'setup_intent_authentication_failure' },
    });
    expect((await stripe.customers.listPaymentMethods(customer)).data).toEqual([]);
    await answer(challengeUrl(await confirm()), 'complete');
    await expectEvents('payment_method.attached', 'setup_intent.succeeded');
  });

  it('clears the default when its card is detached, and never takes that card again', async () => {
    const card = await saveCard();
    const updated = await stripe.customers.update(customer, {
      invoice_settings: { default_payment_method: card },
    });
    expect(updated.invoice_settings.default_payment_method).toBe(card);
    await stripe.paymentMethods.detach(card);

    expect(await stripe.paymentMethods.retrieve(card)).toMatchObject({ customer: null });
    expect(await stripe.customers.retrieve(customer)).toMatchObject({
      invoice_settings: { default_payment_method: null },
    });
    await expect(pay({ payment_method: card })).rejects.toThrow('cannot be used again');
    await expect(saveCard(card)).rejects.toThrow('cannot be used again');
    await expect(stripe.paymentMethods.detach(card)).rejects.toThrow('not attached');
    await expectEvents('payment_method.attached', 'payment_method.detached');
    expect(receiver.events[1]!.data.previous_attributes).toEqual({ customer });
  });

  it("keeps one customer's card from another", async () => {
    const card = await saveCard();
    const other = (await stripe.customers.create()).id;
    await expect(pay({ customer: other, payment_method: card })).rejects.toThrow('belongs to a customer');
    await expect(stripe.paymentMethods.attach(card, { customer: other })).rejects.toThrow(
      'belongs to a customer',
    );
    await expect(
      stripe.customers.update(other, { invoice_settings: { default_payment_method: card } }),
    ).rejects.toThrow('not attached');
  });
});

describe('payments', () => {
  it('charges a saved card and reports it', async () => {
    const params = { payment_method: await saveCard(), description: 'Top-up', metadata: { payment: 'p1' } };
    const intent = await pay({ ...params, off_session: true, allowed_payment_method_types: ['card'] }, 'key');
    expect(intent).toMatchObject({ ...params, status: 'succeeded', amount_received: 2500, customer });
    await expectEvents('payment_method.attached', 'payment_intent.succeeded');
    expect(receiver.events[1]).toMatchObject({
      api_version: Stripe.API_VERSION,
      data: { object: intent },
      request: { id: intent.lastResponse.requestId, idempotency_key: 'key' },
    });
    for (const verb of ['confirm', 'cancel'] as const) {
      await expect(stripe.paymentIntents[verb](intent.id)).rejects.toMatchObject({
        code: 'payment_intent_unexpected_state',
        payment_intent: { status: 'succeeded' },
      });
    }
  });

  it.each([
    { name: 'pm_card_chargeCustomerFail', code: 'card_declined', decline_code: 'generic_decline' },
    {
      name: 'pm_card_authenticationRequired',
      code: 'authentication_required',
      decline_code: 'authentication_required',
    },
  ])('declines $name off session, and lets another card pay', async ({ name, ...codes }) => {
    const card = await saveCard(name);
    const error = await refusalOf(pay({ payment_method: card, off_session: true }));
    expect(error).toMatchObject({ type: 'StripeCardError', statusCode: 402, ...codes });
    expect(await payments()).toEqual([error.payment_intent]);
    expect(error.payment_intent).toMatchObject({
      status: 'requires_payment_method',
      payment_method: null,
      last_payment_error: { ...codes, payment_method: { id: card } },
    });
    const retried = await stripe.paymentIntents.confirm(error.payment_intent!.id, {
      payment_method: 'pm_card_visa',
    });
    expect(retried).toMatchObject({ status: 'succeeded', last_payment_error: null });
    await expectEvents(
      'payment_method.attached',
      'payment_intent.payment_failed',
      'payment_intent.succeeded',
    );
  });

  it('waits for a challenge, which can be answered once', async () => {
    const intent = await pay({ payment_method: 'pm_card_authenticationRequired' });
    expect(intent).toMatchObject({ status: 'requires_action', next_action: { type: 'use_stripe_sdk' } });
    const url = challengeUrl(intent);
    expect(await (await fetch(url)).text()).toContain('value="complete"');
    expect((await answer(`${url}0`, 'complete')).status).toBe(404);
    expect((await answer(url, 'maybe')).status).toBe(400);
    expect(await (await answer(url, 'complete')).json()).toEqual({ id: intent.id, status: 'succeeded' });
    expect((await answer(url, 'fail')).status).toBe(404);
    await expectEvents('payment_intent.requires_action', 'payment_intent.succeeded');
  });

  it('sends the cardholder back to the return URL after a failed challenge', async () => {
    const return_url = 'http://127.0.0.1/billing?tab=cards';
    const intent = await pay({ payment_method: 'pm_card_authenticationRequired', return_url });
    expect((await answer(challengeUrl(intent), 'fail')).headers.get('location')).toBe(
      `${return_url}&payment_intent=${intent.id}&payment_intent_client_secret=${intent.client_secret}&redirect_status=failed`,
    );
    expect(await stripe.paymentIntents.retrieve(intent.id)).toMatchObject({
      amount_received: 0,
      last_payment_error: { code: 'payment_intent_authentication_failure' },
    });
    await expectEvents('payment_intent.requires_action', 'payment_intent.payment_failed');
  });

  it('closes the challenge of a payment that is canceled', async () => {
    const intent = await pay({ payment_method: 'pm_card_authenticationRequired' });
    const canceled = await stripe.paymentIntents.cancel(intent.id, { cancellation_reason: 'abandoned' });
    expect(canceled).toMatchObject({
      status: 'canceled',
      cancellation_reason: 'abandoned',
      next_action: null,
    });
    expect((await answer(challengeUrl(intent), 'complete')).status).toBe(404);
    await expectEvents('payment_intent.requires_action', 'payment_intent.canceled');
  });

  it("pages through one customer's payments, newest first", async () => {
    await pay({ customer: undefined });
    for (const amount of [50, 51, 52, 53, 54]) await pay({ amount, confirm: false });
    const all = await stripe.paymentIntents.list({ customer, limit: 2 }).autoPagingToArray({ limit: 10 });
    expect(all.map((intent) => intent.amount)).toEqual([54, 53, 52, 51, 50]);
    expect(await stripe.paymentIntents.list({ customer, limit: 2, ending_before: all[4]!.id })).toMatchObject(
      {
        has_more: true,
        data: [{ amount: 52 }, { amount: 51 }],
      },
    );
    expect((await stripe.paymentIntents.list({ created: { gt: all[0]!.created } })).data).toEqual([]);
  });

  it.each<[object, string, string?]>([
    [{ amount: 49 }, 'amount', 'amount_too_small'],
    [{ amount: 100_000_000 }, 'amount', 'amount_too_large'],
    [{ amount: 12.5 }, 'amount'],
    [{ currency: undefined }, 'currency', 'parameter_missing'],
    [{ payment_method_types: ['card'] }, 'payment_method_types', 'parameter_unknown'],
    [{ customer: 'cus_gone' }, 'customer', 'resource_missing'],
    [{ customer: '' }, 'customer'],
    [{ payment_method: 'pm_card_unheardOf' }, 'payment_method', 'resource_missing'],
    [{ confirm: false, off_session: true }, 'off_session'],
    [{ metadata: { note: 'x'.repeat(501) } }, 'metadata[note]'],
    [{ expand: ['amount'] }, 'expand'],
  ])('refuses %j and keeps nothing of it', async (params, param, code) => {
    expect(await refusalOf(pay(params))).toMatchObject({ statusCode: 400, param, code });
    expect(await payments()).toEqual([]);
    await saveCard();
    await expectEvents('payment_method.attached');
  });
});

describe('requests', () => {
  it('takes the secret key as a bearer token or a user name, and no other', async () => {
    const url = `http://${host}:${standIn.port}/v1/customers/${customer}`;
    expect((await fetch(url)).status).toBe(401);
    expect((await fetch(url, { headers: { authorization: `Basic ${btoa(`${secretKey}:`)}` } })).status).toBe(
      200,
    );
    await expect(client('sk_test_other').customers.create()).rejects.toThrow(
      Stripe.errors.StripeAuthenticationError,
    );
  });

  it('answers 404 for an id of another kind, and for a route it lacks', async () => {
    expect(await refusalOf(stripe.paymentIntents.retrieve(customer))).toMatchObject({
      statusCode: 404,
      code: 'resource_missing',
    });
    await expect(stripe.products.list()).rejects.toThrow('no route GET /v1/products');
  });

  it('names an unknown parameter inside another', async () => {
    const call = stripe.customers.update(customer, { invoice_settings: { colour: 'red' } as object });
    expect(await refusalOf(call)).toMatchObject({
      code: 'parameter_unknown',
      param: 'invoice_settings[colour]',
    });
  });
});

describe('idempotency keys', () => {
  it('charges once for twenty simultaneous requests', async () => {
    const intents = await Promise.all(Array.from({ length: 20 }, () => pay({}, 'key')));
    expect(intents).toEqual(Array(20).fill((await payments())[0]));
    expect(intents.filter((intent) => !intent.lastResponse.headers['idempotent-replayed'])).toHaveLength(1);
  });

  it('replays a decline', async () => {
    const decline = () => refusalOf(pay({ payment_method: 'pm_card_chargeCustomerFail' }, 'key'));
    const [first, second] = [await decline(), await decline()];
    expect(second).toMatchObject({ statusCode: 402, payment_intent: first.payment_intent });
    expect(await payments()).toHaveLength(1);
  });

  it('is not used up by a malformed request, and then refuses other parameters or another route', async () => {
    await refusalOf(pay({ amount: 0.5 }, 'key'));
    await pay({}, 'key');
    await expect(pay({ amount: 2501 }, 'key')).rejects.toThrow(Stripe.errors.StripeIdempotencyError);
    await expect(stripe.customers.create({}, { idempotencyKey: 'key' })).rejects.toThrow('different request');
  });

  it('refuses a key whose first request is still in flight', async () => {
    const slow = request(`http://${host}:${standIn.port}/v1/customers`, {
      method: 'POST',
      headers: {
        authorization: `Bearer ${secretKey}`,
        'content-type': 'application/x-www-form-urlencoded',
        'idempotency-key': 'key',
        expect: '100-continue',
      },
    });
    await once(slow, 'continue');
    const repeat = () =>
      stripe.customers.create({ name: 'Slow' }, { idempotencyKey: 'key', maxNetworkRetries: 0 });
    expect(await refusalOf(repeat())).toMatchObject({ statusCode: 409, code: 'idempotency_key_in_use' });
    const [response] = await once(slow.end('name=Slow'), 'response');
    expect(await json(response)).toEqual(await repeat());
  });
});

describe('over time', () => {
  it('sends the same event again until it is accepted', async () => {
    receiver.status = 500;
    await pay();
    await expect.poll(() => receiver.tries.length, patiently).toBeGreaterThan(0);
    receiver.status = 200;
    await expectEvents('payment_intent.succeeded');
    expect(receiver.tries.length).toBeGreaterThan(1);
    expect(new Set(receiver.tries).size).toBe(1);
  });

  it.each(['stop', 'crash'])('keeps objects, keys and undelivered events over a %s', async (ending) => {
    receiver.status = 503;
    const intent = await pay({}, 'key');
    // The files of a running stand-in are what a kill would leave.
    const afterCrash = newFolder();
    cpSync(dataDir, afterCrash, { recursive: true });
    await standIn.stop();
    receiver.status = 200;
    await start(ending === 'crash' ? afterCrash : dataDir);

    expect(await pay({}, 'key')).toEqual(intent);
    expect(await payments()).toEqual([intent]);
    await expect.poll(() => receiver.events[0]?.data.object, patiently).toEqual(intent);
  });
});

describe('refunds, disputes and invoices', () => {
  it('refunds no more than was paid, and nothing that was charged back', async () => {
    const [paid, disputed] = [await pay(), await pay({ payment_method: 'pm_card_createDispute' })];
    const refund = (payment_intent: string, amount?: number) =>
      stripe.refunds.create({ payment_intent, amount });

    expect(await refusalOf(refund(paid.id, 2501))).toMatchObject({ statusCode: 400, param: 'amount' });
    expect([(await refund(paid.id, 1000)).amount, (await refund(paid.id)).amount]).toEqual([1000, 1500]);
    expect(await refusalOf(refund(paid.id))).toMatchObject({ code: 'charge_already_refunded' });
    expect(await refusalOf(refund(disputed.id))).toMatchObject({ code: 'charge_disputed' });
  });

  it('sends and lists the events of a dispute that is won', async () => {
    const intent = await pay({ payment_method: 'pm_card_createDispute' });
    const { id } = (await stripe.disputes.list({ payment_intent: intent.id })).data[0]!;
    await stripe.disputes.update(id, { evidence: { uncategorized_text: 'winning_evidence' } });

    await expectEvents(
      'payment_intent.succeeded',
      'charge.dispute.created',
      'charge.dispute.funds_withdrawn',
      'charge.dispute.updated',
      'charge.dispute.funds_reinstated',
      'charge.dispute.closed',
    );
    expect((await stripe.events.list({ types: ['charge.dispute.closed'] })).data).toEqual([
      receiver.events.at(-1),
    ]);
    expect(await refusalOf(stripe.disputes.close(id))).toMatchObject({ statusCode: 400 });
  });

  it('carries an invoice too small to charge over to the next, and adds nothing to a finalised one', async () => {
    const addItem = (invoice: string) =>
      stripe.invoiceItems.create({ customer, invoice, amount: 30, currency: 'usd' });
    const issue = async () => {
      const { id } = await stripe.invoices.create({ customer });
      await addItem(id);
      return stripe.invoices.finalizeInvoice(id);
    };
    const [first, second] = [await issue(), await issue()];

    expect(first).toMatchObject({ status: 'paid', amount_due: 0, ending_balance: 30 });
    expect(second).toMatchObject({ status: 'open', amount_due: 60, starting_balance: 30 });
    expect(await refusalOf(addItem(second.id))).toMatchObject({ statusCode: 400 });
  });
});
