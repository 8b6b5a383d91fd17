import { expect, test } from 'vitest';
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
