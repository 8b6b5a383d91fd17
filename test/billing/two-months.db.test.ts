import { extractText } from 'unpdf';
import { expect, test } from 'vitest';
import { CallsAudit, Heartbeat } from '#calls';
import {
  Invoices,
  InvoicesAudit,
  InvoicesModule,
  MonthlyRun,
  presentInvoice,
  renderInvoice,
  StripeCopies,
} from '#invoices';
import { Ledger, LedgerAudit } from '#ledger';
import { Inventory, NumberOrders, NumberPrices } from '#numbers';
import { PlanSubscriptions, PriceList } from '#plans';
import { Database, DAY_MS, newId } from '#platform';
import { type TenantRef, Tenants } from '#tenancy';
import { DEMO_NUMBER_PRICES, DEMO_PLANS } from '../../apps/cli/src/database/demo-data.js';
import { type Caller, UK, useCalling } from '../support/calling.js';
import { useStripe } from '../support/stripe.js';

const stripe = useStripe({ modules: [InvoicesModule] });
const { domain } = stripe;
const { get, clock } = domain;
const { admit, answer, hangUp, settle, legOf, talk, account } = useCalling(domain);

const GROWTH = DEMO_PLANS.find(({ slug }) => slug === 'growth')!;
const DOLLAR = 1_000_000n;

/** $1.00 to activate and $1.50 a month. */
async function buyNumber(tenant: TenantRef, e164: string): Promise<Caller> {
  await get(NumberPrices).set(DEMO_NUMBER_PRICES[0]);
  await get(Inventory).stock([e164], {
    numberType: 'local',
    region: null,
    locality: null,
    capabilities: ['voice'],
  });
  const [number] = await get(NumberOrders).place(tenant, { e164s: [e164] });
  await get(NumberOrders).activate(number!.orderId);
  return { ...tenant, number: e164 };
}

/** Oldest first. */
async function invoicesOf(tenant: TenantRef) {
  const { data } = await get(Invoices).list(tenant, undefined, { limit: 50 });
  return data.map((record) => presentInvoice(record, clock.now())).reverse();
}

const linesOf = (invoice: any) =>
  invoice.lines.map((line: any) => [line.description, line.amount_micros, line.already_debited]);

async function runOn(time: string): Promise<void> {
  clock.set(time);
  await Promise.all([get(MonthlyRun).catchUp(), get(MonthlyRun).catchUp()]);
}

test('a growth tenant is invoiced, line by line, what its two months cost', async () => {
  // Growth is $99 a month with 300,000 seconds included and a markup of 30%. A second beyond them costs
  // 0.06 / 60 × 1.3 = 1,300 micros to the US, and 2,600 to the UK, where nothing is included.
  clock.set('2027-04-11T09:00:00Z');
  const tenant = await stripe.payer();
  await stripe.topUp(tenant, 20_000);
  await get(PlanSubscriptions).subscribe(tenant, GROWTH);
  clock.set('2027-04-16T09:00:00Z');
  const caller = await buyNumber(tenant, '+15125550142');

  for (let i = 0; i < 20; i++) await talk(caller, 14_400_000);
  await talk(caller, 11_900_000);
  const crossing = await answer(await admit(caller));
  for (let beat = 0; beat < 50; beat++) {
    clock.advance(5000);
    await get(Heartbeat).review([crossing.legs[0].id]);
  }
  await hangUp(crossing);
  await settle();
  expect(await legOf(crossing)).toMatchObject({
    billedSeconds: 250,
    includedSeconds: 100,
    costMicros: 195_000n,
  });
  await talk(caller, 59_001, { to: UK });

  await runOn('2027-05-01T00:00:30Z');
  await talk(caller, 600_000);
  await talk(caller, 10_000, { to: UK });
  await get(Ledger).post([
    await get(PriceList).chargeFor(tenant, {
      service: 'carrier_lookup',
      quantity: 1,
      referenceId: newId('lkp'),
    }),
  ]);
  clock.set('2027-05-10T09:00:00Z');
  await get(PlanSubscriptions).cancel(tenant);
  clock.set('2027-05-31T09:00:00Z');
  expect(await talk(caller, 100_000)).toMatchObject({ costMicros: 0n });
  await runOn('2027-06-01T00:00:30Z');

  const [may, june] = await invoicesOf(tenant);
  expect(linesOf(may)).toEqual([
    ['Growth plan, 2027-05', 99_000_000, false],
    ['Number +15125550142, 2027-05', 1_500_000, false],
    // 99 × 20/30
    ['Growth plan, 2027-04 (20 of 30 days)', 66_000_000, true],
    ['Activation of +15125550142', 1_000_000, true],
    // 1.50 × 15/30
    ['Number +15125550142, 2027-04 (15 of 30 days)', 750_000, true],
    // 150 × 1,300 + 60 × 2,600
    ['Calls, 2027-04 (210 s beyond the 300000 s included)', 351_000, true],
  ]);
  expect(may).toMatchObject({
    status: 'paid',
    total_micros: 168_601_000,
    total_cents: 16_861,
    already_debited_micros: 68_101_000,
  });
  expect(linesOf(june)).toEqual([
    ['Number +15125550142, 2027-06', 1_500_000, false],
    // 10 × 2,600
    ['Calls, 2027-05 (10 s beyond the 700 s included)', 26_000, true],
    ['Other services, 2027-05', 5000, true],
  ]);
  expect(june).toMatchObject({
    status: 'paid',
    total_micros: 1_531_000,
    period_start: '2027-05-01T00:00:00.000Z',
  });
  // 200 − 168.601 − 1.531
  expect((await account(tenant)).balanceMicros).toBe(29_868_000n);
  // With the plan gone, a second is 0.06 / 60 × 1.4.
  expect(await talk(caller, 1000)).toMatchObject({ includedSeconds: 0, costMicros: 1400n });

  await get(StripeCopies).copy(tenant, may!.id);
  await get(StripeCopies).copy(tenant, may!.id);
  const [payment, ...otherPayments] = await stripe.intentsOf(tenant);
  const { data: copies } = await stripe.sdk.invoices.list({ customer: payment!.customer as string });
  expect(copies).toMatchObject([{ number: may!.number, status: 'paid', total: 16_861 }]);
  expect(otherPayments).toEqual([]);
  for (const audit of [LedgerAudit, CallsAudit, InvoicesAudit])
    expect(await get<any>(audit).run()).toEqual([]);
});

test('months that were missed are caught up as they would have been, and paid oldest first', async () => {
  clock.set('2028-01-31T09:00:00Z');
  const tenant = await domain.tenant(5n * DOLLAR);
  await get(PlanSubscriptions).subscribe(tenant, GROWTH);
  clock.set('2028-03-15T09:00:00Z');
  await get(PlanSubscriptions).cancel(tenant);
  const statuses = async () => (await invoicesOf(tenant)).map(({ status }) => status);

  await runOn('2028-05-20T09:00:00Z');

  expect((await invoicesOf(tenant)).map(linesOf)).toEqual([
    // 99 / 31, rounded up
    [
      ['Growth plan, 2028-02', 99_000_000, false],
      ['Growth plan, 2028-01 (1 of 31 days)', 3_193_549, true],
    ],
    [['Growth plan, 2028-03', 99_000_000, false]],
  ]);
  await get(Ledger).adjust(tenant, 97_193_548n, 'A micro-dollar short');
  await get(Invoices).markPaid();
  expect(await statuses()).toEqual(['open', 'open']);
  await get(Ledger).adjust(tenant, 1n, 'Enough for one');
  await get(Invoices).markPaid();
  expect(await statuses()).toEqual(['paid', 'open']);
});

test('a charge from a machine whose clock is still in an invoiced month goes on the next invoice', async () => {
  clock.set('2028-06-20T09:00:00Z');
  const caller = await buyNumber(await domain.tenant(10n * DOLLAR), '+15125550143');
  await runOn('2028-07-01T00:00:01Z');

  clock.set('2028-06-30T23:59:58Z');
  await talk(caller, 1000);
  await runOn('2028-08-01T00:00:01Z');

  expect(linesOf((await invoicesOf(caller))[1])).toContainEqual(['Calls, 2028-07 (1 s)', 1400, true]);
  expect(await get(InvoicesAudit).run()).toEqual([]);
});

test("the PDF has every line, Stripe's links are renewed once they expire, and the audit sees a changed total", async () => {
  clock.set('2028-09-16T09:00:00Z');
  const tenant = await domain.tenant(500n * DOLLAR);
  await get(Tenants).update(tenant.tenantId, { name: 'Łódź Телеком (a) \\ <b>' });
  for (let i = 10; i < 40; i++) await buyNumber(tenant, `+121255501${i}`);
  await runOn('2028-10-01T00:00:01Z');
  const { id, lines } = (await invoicesOf(tenant))[0]!;

  const pdf = await renderInvoice(await get(Invoices).get(tenant, id), {
    name: 'Acme Telecom',
    addressLines: ['1 Example St'],
  });
  const { totalPages, text } = await extractText(new Uint8Array(pdf), { mergePages: true });
  expect([lines.length, totalPages > 1]).toEqual([90, true]);
  for (const part of [
    'Acme Telecom',
    'Łódź Телеком (a) \\ <b>',
    'Total $97.50',
    ...lines.map((line) => line.description),
  ]) {
    expect(text).toContain(part);
  }

  await get(StripeCopies).copy(tenant, id);
  clock.advance(10 * DAY_MS);
  expect((await invoicesOf(tenant))[0]).toMatchObject({ stripe_pdf_url: null });
  const renewed = presentInvoice(await get(StripeCopies).withFreshLinks(tenant, id), clock.now());
  expect(renewed).toMatchObject({
    stripe_pdf_url: expect.stringMatching(/^http/),
    hosted_invoice_url: expect.stringMatching(/^http/),
  });

  await get(Database).sql`UPDATE invoices SET total_micros = 1 WHERE id = ${id}`;
  expect(await get(InvoicesAudit).run()).toMatchObject([
    { check: 'invoice_total', reference_id: id, expected_micros: 97_500_000 },
  ]);
});
