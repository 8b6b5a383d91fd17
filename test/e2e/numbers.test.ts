import pg from 'pg';
import { expect, test } from 'vitest';
import { connectToStack } from '../support/carriers/connect.js';
import { TelnyxServer } from '../support/carriers/telnyx.js';
import { TwilioServer } from '../support/carriers/twilio.js';
import { serve } from '../support/http-server.js';
import { sharedStack } from '../support/stack.js';
import { firstMonthMicros, operator, Tenant } from '../support/tenants.js';
import { until } from '../support/wait.js';

const stack = sharedStack();
const ORDER = '/v1/numbers/order';

async function search(tenant: Tenant, query: string): Promise<string[]> {
  return (await tenant.get(`/v1/numbers/available?${query}`)).data.map((number: any) => number.phone_number);
}

test('what the operator stocks can be found by each filter, ordered, and is then activated', async () => {
  const admin = operator(stack);
  const stock = {
    phone_numbers: ['+44 7700 900001', '+447700900002'],
    number_type: 'mobile',
    locality: 'St Ives',
    capabilities: ['voice', 'fax'],
  };
  expect(await admin.refusal('POST', '/admin/v1/number-inventory', stock)).toBe('400 validation_failed');
  const price = { activation_fee_cents: 250, monthly_fee_cents: 300, inbound_rate_per_minute_micros: 9000 };
  await admin.ok('PUT', '/admin/v1/number-prices', { country_code: 'gb', number_type: 'mobile', ...price });
  expect(await admin.post('/admin/v1/number-inventory', stock)).toHaveLength(2);
  expect(await admin.post('/admin/v1/number-inventory', stock)).toEqual([]);
  const tenant = await Tenant.create(stack);
  await tenant.credit(2_500_000 + firstMonthMicros(300));

  const filters =
    'country_code=GB&number_type=mobile&national_destination_code=7700&locality=st+ives&features=voice,fax';
  expect(await search(tenant, filters)).toEqual(['+447700900001', '+447700900002']);
  for (const miss of ['number_type=local', 'national_destination_code=20', 'locality=%25', 'features=sms']) {
    expect(await search(tenant, `country_code=GB&${miss}`)).toEqual([]);
  }

  const ordered = await tenant.post(ORDER, {
    phone_numbers: ['+447700900001'],
    country_code: 'GB',
    number_type: 'mobile',
  });
  expect(ordered).toMatchObject([
    { status: 'pending', activation_price_cents_customer: 250, monthly_price_cents_customer: 300 },
  ]);
  expect((await tenant.balance()).available_micros).toBe(0);
  const event = await until(async () => (await tenant.all('/v1/events?type=number_order.*'))[0]);
  expect(event.data.phone_numbers).toMatchObject([{ id: ordered[0].id, status: 'active' }]);
  expect(await tenant.all('/v1/numbers?status=active')).toHaveLength(1);
  expect(await tenant.balance()).toMatchObject({ amount_micros: 0, held_micros: 0 });
  expect(await search(tenant, filters)).toEqual(['+447700900002']);
});

test('an order that cannot be filled or paid for whole orders nothing, and names the cause', async () => {
  const tenant = await Tenant.create(stack);
  await tenant.credit(1_500_000);
  const free = await search(tenant, 'national_destination_code=415&limit=2');

  const taken = await tenant.send('POST', ORDER, { phone_numbers: [free[0], stack.local.phone_number] });
  expect(taken.body.error).toMatchObject({
    code: 'number_unavailable',
    message: expect.stringContaining(stack.local.phone_number),
  });
  expect(await tenant.refusal('POST', ORDER, { phone_numbers: free })).toBe('402 balance_insufficient');
  expect(await tenant.refusal('POST', ORDER, { phone_numbers: [free[0]], country_code: 'CA' })).toBe(
    '400 validation_failed',
  );

  expect(await tenant.all('/v1/numbers')).toEqual([]);
  expect((await tenant.balance()).amount_cents).toBe(150);
  expect(await search(tenant, 'national_destination_code=415&limit=2')).toEqual(free);
});

test('of twenty tenants that order one number at once, one gets it and only that one pays', async () => {
  const tenants = await Promise.all(Array.from({ length: 20 }, () => Tenant.create(stack)));
  await Promise.all(tenants.map((tenant) => tenant.credit(5_000_000)));
  const phoneNumbers = await search(tenants[0]!, 'national_destination_code=415&limit=1');

  const answers = await Promise.all(
    tenants.map((tenant) => tenant.send('POST', ORDER, { phone_numbers: phoneNumbers })),
  );

  expect(answers.map(({ status }) => status).sort()).toEqual([201, ...Array(19).fill(409)]);
  const balances = await Promise.all(
    tenants.map(async (tenant) => (await tenant.balance()).available_micros),
  );
  expect(balances).toEqual(
    answers.map(({ status }) => (status === 201 ? 4_000_000 - firstMonthMicros(150) : 5_000_000)),
  );
});

test('a Telnyx number is reserved, ordered, activated by a callback that comes twice, configured and released', async () => {
  const [admin, telnyx, receiver] = [operator(stack), await new TelnyxServer().start(), await serve()];
  const e164 = '+13035550100';
  telnyx.stock([e164]);
  telnyx.outcomes.set(e164, 'pending');
  const carrier = await connectToStack(stack, telnyx, { timeout_secs: 10 });
  const tenant = await Tenant.create(stack);
  await tenant.credit(5_000_000);
  await tenant.post('/v1/webhook-subscriptions', {
    target_url: receiver.url,
    event_types: ['number_order.*'],
  });
  expect(await admin.get(`/admin/v1/carriers/${carrier.id}/health`)).toEqual({ ok: true, problem: null });
  expect(JSON.stringify([carrier, await admin.get('/admin/v1/audit-log?limit=10')])).not.toContain(
    telnyx.apiKey,
  );

  expect(await tenant.get('/v1/numbers/available?national_destination_code=303')).toEqual({
    data: [
      {
        ...{ phone_number: e164, country_code: 'US', region: 'CO', locality: 'Denver', number_type: 'local' },
        capabilities: ['voice', 'sms'],
        pricing: { activation_fee_cents: 100, monthly_fee_cents: 150 },
      },
    ],
    meta: { count: 1 },
  });
  expect(await tenant.post('/v1/number-reservations', { phone_numbers: [e164] })).toMatchObject({
    status: 'active',
    not_guaranteed: [],
  });
  const [{ id }] = await tenant.post(ORDER, { phone_numbers: [e164] });
  const path = `/v1/numbers/${id}`;
  await until(() => telnyx.orders.length === 1);
  expect(await tenant.refusal('PATCH', path, { cnam_lookup_enabled: true })).toBe(
    '409 number_not_yet_active',
  );

  // With polling put off, only a callback can finish the order.
  const database = await new pg.Client(stack.local.database_url).connect();
  await database.query("UPDATE carrier_tasks SET due_at = 'infinity' WHERE number_id = $1", [id]);
  await database.end();
  const done = telnyx.finishOrder(e164, 'success');
  expect(await new TelnyxServer().callBack(carrier.callback_url, 'number_order.complete', done)).toBe(401);
  const callBack = () => telnyx.callBack(carrier.callback_url, 'number_order.complete', done);
  expect(await Promise.all([callBack(), callBack()])).toEqual([200, 200]);
  await until(() => receiver.requests.length > 0);
  expect(await callBack()).toBe(200);

  const settings = {
    ...{ cnam_lookup_enabled: true, cnam_display_name: 'Yourco Sales', tech_prefix_enabled: true },
    ...{ inbound_call_screening: 'flag_calls', messaging_enabled: true, customer_reference: 'main' },
  };
  expect(await tenant.patch(path, settings)).toMatchObject({ ...settings, cnam_listed: true });
  expect(telnyx.held.get(e164)).toMatchObject({ cnam: 'Yourco Sales', messaging: true });
  telnyx.fail(/PATCH/, 500);
  expect(await tenant.refusal('PATCH', path, { cnam_display_name: 'Other' })).toBe('502 carrier_error');
  expect(await admin.all(`/admin/v1/numbers?carrier_id=${carrier.id}`)).toMatchObject([
    { id, tenant_id: tenant.id, ...settings },
  ]);

  expect(await tenant.ok('DELETE', path)).toMatchObject({ status: 'released' });
  await until(() => telnyx.held.size === 0);
  expect(await tenant.all('/v1/numbers?status=released')).toMatchObject([{ id }]);
  expect(await search(await Tenant.create(stack), 'national_destination_code=303')).toEqual([]);
  expect(await tenant.all('/v1/events?type=number_order.*')).toHaveLength(1);
  expect(await tenant.balance()).toMatchObject({
    amount_micros: 4_000_000 - firstMonthMicros(150),
    held_micros: 0,
  });
});

test("Twilio's signed callbacks are taken as a form and as JSON, and what it cannot do is listed", async () => {
  const twilio = await new TwilioServer().start();
  const carrier = await connectToStack(stack, twilio);

  expect(carrier.cannot).toContain('list a name in the CNAM databases');
  expect(await twilio.callBack(carrier.callback_url, { note: 'not ours' })).toBe(200);
  expect(await twilio.callBack(carrier.callback_url, new URLSearchParams({ Note: 'not ours' }))).toBe(200);
  expect(await new TwilioServer().callBack(carrier.callback_url, {})).toBe(401);
  expect(await twilio.callBack(carrier.callback_url.replace(carrier.id, 'carrier_0'), {})).toBe(404);
});

test('a look-up is billed once for its key, free in the sandbox, and refused without credit', async () => {
  const [owner, tenant] = [await Tenant.ready(stack), await Tenant.create(stack)];
  await owner.patch(`/v1/numbers/${(await owner.all('/v1/numbers'))[0].id}`, { cnam_display_name: 'Yourco' });
  const byName = `/v1/numbers/lookup?phone_number=${owner.number}&type=caller-name`;
  const tollFree = '/v1/numbers/lookup?phone_number=+18005550100&type=carrier';
  expect(await tenant.refusal('GET', byName)).toBe('402 balance_insufficient');
  await tenant.credit(1_000_000);

  const ask = () => tenant.send('GET', byName, undefined, { 'idempotency-key': 'one' });
  const [first, second] = [await ask(), await ask()];

  expect(first.body).toMatchObject({ caller_name: 'Yourco', cost_micros: 10_000 });
  expect([second.body, second.headers['x-idempotent-replay']]).toEqual([first.body, 'true']);
  expect(await tenant.sandbox.get(tollFree)).toMatchObject({
    carrier: { name: null, type: 'toll_free' },
    cost_micros: 0,
  });
  expect(await tenant.all('/v1/billing/ledger?kind=service')).toMatchObject([
    { amount_micros: -10_000, reference_id: first.body.id },
  ]);
});

test('a table is imported whole or not at all, and what is unsold can be taken out again', async () => {
  const admin = operator(stack);
  const upload = (file: string) => admin.upload('/admin/v1/number-inventory/import', { file });
  const good = 'first,last,city,features\n+17195550100,+17195550109,Pueblo,fax\n';
  const tenant = await Tenant.ready(stack);

  const refused = await upload(`${good}+1719555,,,\n`);
  expect(refused.body.error).toMatchObject({
    code: 'import_invalid',
    details: [{ row: 3, column: 'first' }],
  });
  expect((await upload(good)).body).toEqual({
    rows: 1,
    numbers: 10,
    added: 10,
    already_stocked: 0,
    warnings: [],
  });
  expect((await upload(good)).body).toMatchObject({ added: 0, already_stocked: 10 });

  const [{ id }] = await tenant.post(ORDER, { phone_numbers: ['+17195550100'] });
  await until(async () => (await tenant.get(`/v1/numbers/${id}`)).status === 'active');
  for (const setting of [
    { messaging_enabled: true },
    { inbound_call_screening: 'reject_calls' },
    { cnam_display_name: 'A"B' },
  ]) {
    expect(await tenant.refusal('PATCH', `/v1/numbers/${id}`, setting)).toBe('400 validation_failed');
  }
  const pathOf = async (e164: string) =>
    `/admin/v1/number-inventory/${(await admin.all(`/admin/v1/number-inventory?phone_number=${e164}`))[0].id}`;
  expect(await admin.refusal('DELETE', await pathOf('+17195550100'))).toBe('409 resource_in_use');
  await admin.ok('DELETE', await pathOf('+17195550101'));
  expect(await search(tenant, 'locality=pueblo&limit=1')).toEqual(['+17195550102']);
});

test('a number is listed under its connection, or else the default one, and a connection in use stays', async () => {
  const tenant = await Tenant.ready(stack);
  const [usual, brand] = [
    await tenant.get('/v1/connection'),
    await tenant.post('/v1/connections', { name: 'Brand' }),
  ];
  const counts = () =>
    Promise.all(
      [usual, brand].map(async ({ id }) => (await tenant.all(`/v1/numbers?connection_id=${id}`)).length),
    );
  const path = `/v1/numbers/${(await tenant.all('/v1/numbers'))[0].id}`;
  expect(await counts()).toEqual([1, 0]);

  await tenant.patch(path, { connection_id: brand.id });

  expect(await counts()).toEqual([0, 1]);
  for (const { id } of [usual, brand])
    expect(await tenant.refusal('DELETE', `/v1/connections/${id}`)).toBe('409 resource_in_use');
  await tenant.patch(path, { connection_id: null });
  await tenant.ok('DELETE', `/v1/connections/${brand.id}`);
  expect(await tenant.all('/v1/connections')).toEqual([usual]);
});
