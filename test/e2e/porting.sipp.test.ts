import { Webhook } from 'standardwebhooks';
import { expect, test } from 'vitest';
import { succeeded } from '../support/client.js';
import { serve } from '../support/http-server.js';
import { BILL, outsideNumber } from '../support/porting.js';
import { runSipp } from '../support/sipp.js';
import { sharedStack } from '../support/stack.js';
import { firstMonthMicros, operator, Tenant } from '../support/tenants.js';
import { until } from '../support/wait.js';

const stack = sharedStack();
const admin = operator(stack);

test('a number is ported through an exception, with a webhook for each step, and SIPp then calls it', async () => {
  const [tenant, receiver, number] = [await Tenant.create(stack), await serve(), outsideNumber()];
  await tenant.credit(5_000_000);
  const subscription = await tenant.post('/v1/webhook-subscriptions', {
    target_url: receiver.url,
    event_types: ['porting_order.*'],
  });
  const heard = async (type: string, step: Promise<unknown>) => {
    const count = receiver.requests.length;
    await step;
    const { body, headers } = await until(() => receiver.requests[count]);
    const event: any = new Webhook(subscription.signing_secret).verify(body, headers);
    expect(event.type).toBe(`porting_order.${type}`);
    return event.data;
  };
  const callIn = () =>
    runSipp({
      scenario: 'uac',
      remotePort: Number(stack.local.sip_address.split(':')[1]),
      service: number,
      args: ['-d', '500'],
    });

  expect(
    (await tenant.get(`/v1/numbers/portability-check?phone_numbers=${number},${stack.local.phone_number}`))
      .data,
  ).toMatchObject([{ phone_number: number, portable: true }, { portable: false }]);
  const bill = succeeded('The upload', await tenant.upload('/v1/numbers/porting-documents', BILL));
  const request = {
    phone_numbers: [number],
    user_feedback: { comment: 'Moving from CarrierX' },
    documents: [bill.id],
  };
  const { id } = await heard('submitted', tenant.post('/v1/numbers/porting-orders', request));
  const path = `/v1/numbers/porting-orders/${id}`;
  const desk = `/admin/v1/porting-orders/${id}`;
  const move = (status: string, more = {}) =>
    heard(status, admin.post(`${desk}/transitions`, { status, ...more }));

  await move('in_process');
  expect(await admin.refusal('POST', `${desk}/transitions`, { status: 'ported' })).toBe(
    '409 invalid_transition',
  );
  expect(await move('exception', { reason: 'The PIN is missing.' })).toMatchObject({
    id,
    reason: 'The PIN is missing.',
  });
  expect(
    (await heard('comment_added', admin.post(`${desk}/comments`, { body: 'It is on your bill.' }))).comment
      .author,
  ).toBe('operator');
  await heard('updated', tenant.patch(path, { end_user: { pin: 'pin-4471' } }));
  await heard('submitted', tenant.post(`${path}/submit`));
  expect((await admin.get(desk)).pin).toBe('pin-4471');
  await move('in_process');
  await move('foc_confirmed', { foc_date: '2099-01-31' });
  expect((await callIn()).output).toContain('SIP/2.0 404');
  expect((await tenant.balance()).amount_micros).toBe(5_000_000);

  const focDate = new Date(Date.now() + 3000).toISOString();
  await move('foc_confirmed', { foc_date: focDate });
  const { data: ported } = await until(() =>
    receiver.events().find(({ type }) => type === 'porting_order.ported'),
  );
  expect(ported.ported_at >= focDate).toBe(true);
  expect(await tenant.get(`/v1/numbers/${ported.numbers[0].number_id}`)).toMatchObject({
    e164: number,
    status: 'active',
  });
  expect((await tenant.balance()).amount_micros).toBe(5_000_000 - firstMonthMicros(150));

  const sipp = callIn();
  const call = await tenant.ringingInbound();
  await tenant.post(`/v1/calls/${call.id}/answer`);
  expect(await sipp).toMatchObject({ exitCode: 0 });
  expect(await tenant.rated(call.id)).toMatchObject({ to: number, status: 'completed' });

  const steps = (await tenant.all(`${path}/timeline`)).filter(({ type }) => type === 'status').reverse();
  expect(steps.map(({ status, actor }) => `${status} by ${actor}`)).toEqual([
    'submitted by tenant',
    'in_process by operator',
    'exception by operator',
    'submitted by tenant',
    'in_process by operator',
    'foc_confirmed by operator',
    'foc_confirmed by operator',
    'ported by system',
  ]);
  expect(JSON.stringify([receiver.events(), await tenant.all('/v1/audit-log')])).not.toContain('pin-4471');
  expect(await admin.get('/admin/v1/ledger/audit')).toMatchObject({ ok: true });
});
