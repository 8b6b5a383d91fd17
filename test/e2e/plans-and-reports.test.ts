import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { sharedStack } from '../support/stack.js';
import { addTrunk, BUSY, ECHO, firstMonthMicros, operator, Tenant } from '../support/tenants.js';
import { until } from '../support/wait.js';

const stack = sharedStack();
const admin = operator(stack);

const download = (tenant: Tenant, path: string) =>
  fetch(tenant.url + path, { headers: { authorization: `Bearer ${tenant.key}` } });

test('a tenant takes the growth plan, calls on its included minutes, and cancels', async () => {
  const tenant = await Tenant.ready(stack, firstMonthMicros(9900));
  const plans = await tenant.get('/v1/billing/plans');
  expect(plans.find(({ slug }: any) => slug === 'growth')).toMatchObject({
    monthly_fee_cents: 9900,
    included_minutes: 5000,
    markup_percent_bps: 3000,
  });
  expect(await tenant.refusal('GET', '/v1/billing/subscription')).toBe('404 not_found');
  expect(await tenant.refusal('POST', '/v1/billing/subscription', { plan_slug: 'nope' })).toBe(
    '422 subscription_invalid',
  );

  await tenant.post('/v1/billing/subscription', { plan_slug: 'growth' });
  const call = await tenant.rated((await tenant.dial(ECHO, { time_limit_secs: 2 })).id);

  expect(call).toMatchObject({ billed_seconds: 2, included_seconds: 2, cost_micros: 0 });
  expect((await tenant.balance()).amount_micros).toBe(0);
  expect(await tenant.ok('DELETE', '/v1/billing/subscription')).toMatchObject({
    plan_slug: 'growth',
    cancel_at_period_end: true,
    included_seconds_remaining: 299_998,
  });
});

test("a private plan is the operator's to give, and sets the fee of local numbers", async () => {
  const tenant = await Tenant.create(stack);
  const plan = {
    slug: 'partner',
    name: 'Partner',
    monthly_fee_cents: 0,
    markup_percent_bps: 1000,
    number_fee_cents: 80,
  };
  await admin.post('/admin/v1/plans', { ...plan, is_public: false });
  const monthlyFee = async (type: string) =>
    (await tenant.get(`/v1/numbers/available?number_type=${type}&limit=1`)).data[0].pricing.monthly_fee_cents;

  expect(await tenant.refusal('POST', '/v1/billing/subscription', { plan_slug: 'partner' })).toBe(
    '422 subscription_invalid',
  );
  await admin.post(`/admin/v1/tenants/${tenant.id}/subscription`, { plan_slug: 'partner' });

  expect([await monthlyFee('local'), await monthlyFee('toll_free')]).toEqual([80, 250]);
  expect(await admin.refusal('POST', '/admin/v1/plans', plan)).toBe('409 resource_in_use');
});

test('billing issues an invoice, marks it paid when credit comes, and copies it to Stripe', async () => {
  const tenant = await Tenant.ready(stack, 0);
  await tenant.credit(-1_000_000 - firstMonthMicros(150));

  const { id, status, lines } = await tenant.passTheFirst();
  expect([status, lines]).toMatchObject([
    'open',
    [{ kind: 'number_fee', amount_cents: 150, already_debited: false }],
  ]);
  await tenant.credit(1_500_000);
  const paid = await until(async () =>
    (await tenant.all('/v1/billing/invoices?status=paid')).find((invoice) => invoice.stripe_pdf_url),
  );

  expect(paid.id).toBe(id);
  for (const response of [await download(tenant, paid.pdf_url), await fetch(paid.stripe_pdf_url)]) {
    expect((await response.text()).slice(0, 5)).toBe('%PDF-');
  }
  expect((await tenant.all('/v1/events?type=invoice.*')).map(({ type }) => type)).toEqual([
    'invoice.paid',
    'invoice.created',
  ]);
  expect(await admin.get('/admin/v1/ledger/audit')).toEqual({ ok: true, discrepancies: [] });
});

test('usage, analytics and the margin agree with the calls and the ledger', async () => {
  const simulator = Number(stack.envOf('api').SIMULATOR_SIP_ADDRESS!.split(':')[1]);
  const trunk = await addTrunk(stack, '353', '0.6', { port: simulator });
  const tenant = await Tenant.ready(stack);
  const placed = [
    await tenant.dial(ECHO, { time_limit_secs: 2 }),
    await tenant.dial(BUSY),
    await tenant.dial('+353209101234', { time_limit_secs: 1 }),
  ];
  for (const { id } of placed) await tenant.rated(id);
  const fees = 1_000_000 + firstMonthMicros(150);

  expect(await tenant.get('/v1/usage')).toMatchObject({
    calls: 3,
    answered_calls: 2,
    billed_seconds: 3,
    active_calls: 0,
    spend_micros: fees + 654 + 14_000,
  });
  expect((await tenant.get('/v1/analytics/calls?group_by=country')).data).toMatchObject([
    { key: 'IE', calls: 1, cost_micros: 14_000 },
    { key: 'US', calls: 2, answered_calls: 1, cost_micros: 654 },
  ]);
  expect((await tenant.get('/v1/analytics/spend')).data.map(({ kind }: any) => kind)).toEqual([
    'call',
    'number_activation',
    'number_fee',
  ]);
  expect(await tenant.get('/v1/usage?from=2020-01-01&to=2020-12-31')).toMatchObject({
    calls: 0,
    spend_micros: 0,
  });
  expect(await tenant.sandbox.get('/v1/usage')).toMatchObject({ calls: 0, spend_micros: 0 });
  for (const query of ['from=2020-02-30', 'from=2021-01-02&to=2021-01-01']) {
    expect(await tenant.refusal('GET', `/v1/usage?${query}`)).toBe('400 validation_failed');
  }

  const revenue = await admin.get('/admin/v1/analytics/revenue?group_by=trunk');
  expect(revenue.data).toContainEqual({
    key: trunk.id,
    calls: 1,
    billed_seconds: 1,
    revenue_micros: 14_000,
    carrier_cost_micros: 10_000,
    margin_micros: 4000,
  });
  expect(revenue.margin_micros).toBe(revenue.revenue_micros - revenue.carrier_cost_micros);
  expect((await admin.all(`/admin/v1/calls?tenant_id=${tenant.id}`))[0]).toMatchObject({
    trunk_id: trunk.id,
    margin_micros: 4000,
  });
});

test("the export has every call, and a tenant's text in it cannot become a formula", async () => {
  const tenant = await Tenant.ready(stack);
  const formulas = ['=1+1', '+SUM(A1)', '-2+3', '@cmd', ' =1', '\t=1', '＝1', '=A1,"x"\r\n=B1'];
  const references = [...formulas, 'plain, "quoted"\nand é'];
  const placed = [];
  for (const customer_reference of references)
    placed.push(await tenant.dial(BUSY, { customer_reference, metadata: { a: '=1' } }));
  for (const { id } of placed) await tenant.rated(id);
  const rowsOf = async (query: string) =>
    parse<any>(await (await download(tenant, `/v1/calls/export${query}`)).text(), {
      columns: true,
    }).reverse();

  const rows = await rowsOf('');

  expect(rows.map((row) => row.customer_reference)).toEqual([
    ...formulas.map((text) => `'${text}`),
    references.at(-1),
  ]);
  expect(rows[0]).toMatchObject({
    id: placed[0].id,
    to: BUSY,
    status: 'busy',
    cost_micros: '0',
    answered_at: '',
    metadata: '{"a":"=1"}',
  });
  expect(
    await rowsOf(
      `?created_after=${placed[2].created_at}&created_before=${placed[4].created_at.replace('Z', '+00:00')}`,
    ),
  ).toHaveLength(2);
  expect(await rowsOf('?status=completed')).toEqual([]);
});
