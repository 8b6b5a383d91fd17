import { expect, test } from 'vitest';
import { runSipp, startSipp } from '../support/sipp.js';
import { sharedStack } from '../support/stack.js';
import { addTrunk, expectedCost, operator, Tenant } from '../support/tenants.js';

const stack = sharedStack();
const INBOUND_RATE_MICROS = 8500;

function callIn(number: string, args: string[] = []) {
  return runSipp({
    scenario: 'uac',
    remotePort: Number(stack.local.sip_address.split(':')[1]),
    service: number,
    args,
  });
}

test('SIPp calls our number, is answered through the API, hangs up, and the call is rated', async () => {
  const tenant = await Tenant.ready(stack, 1_000_000);
  const sipp = callIn(tenant.number, ['-d', '1500']);

  const ringing = await tenant.ringingInbound();
  expect(ringing).toMatchObject({ to: tenant.number, from: 'sipp' });
  expect((await tenant.balance()).held_micros).toBe(11_900);
  expect(await tenant.post(`/v1/calls/${ringing.id}/answer`)).toMatchObject({ status: 'in_progress' });

  expect(await sipp).toMatchObject({ exitCode: 0 });
  const call = await tenant.rated(ringing.id);
  const cost = expectedCost(call, INBOUND_RATE_MICROS);
  expect(cost.billed_seconds).toBeGreaterThanOrEqual(2);
  expect(call).toMatchObject({ status: 'completed', end_reason: 'hangup', end_initiator: 'remote', ...cost });
  expect(await tenant.balance()).toMatchObject({
    amount_micros: 1_000_000 - cost.cost_micros,
    held_micros: 0,
  });
  expect(await tenant.history(call.id)).toEqual([
    'call.started',
    'call.ringing',
    'call.answered',
    'call.ended',
    'call.rated',
  ]);
  expect(await operator(stack).get('/admin/v1/ledger/audit')).toMatchObject({ ok: true });
});

test.each([
  { reason: 'rejected', sip: '603' },
  { reason: 'busy', sip: '486' },
])('rejecting as $reason gives the caller $sip and costs nothing', async ({ reason, sip }) => {
  const tenant = await Tenant.ready(stack, 1_000_000);
  const sipp = callIn(tenant.number.slice(1));

  const { id } = await tenant.ringingInbound();
  await tenant.post(`/v1/calls/${id}/reject`, { reason });

  expect((await sipp).output).toContain(`SIP/2.0 ${sip}`);
  expect(await tenant.rated(id)).toMatchObject({ status: 'busy', end_reason: reason, cost_micros: 0 });
  expect(await tenant.balance()).toMatchObject({ amount_micros: 1_000_000, held_micros: 0 });
});

test("a number that nobody owns gets 404, and a tenant with no credit's gets 480, with no call made", async () => {
  const tenant = await Tenant.ready(stack, 0);

  expect((await callIn('+13125550100')).output).toContain('SIP/2.0 404');
  expect((await callIn(tenant.number)).output).toContain('SIP/2.0 480');
  expect(await tenant.all('/v1/calls')).toEqual([]);
});

test('a call goes out to SIPp on the trunk with the lowest priority, and then the lowest rate', async () => {
  const carrier = await startSipp({ scenario: 'uas' });
  const { port } = carrier.address;
  await addTrunk(stack, '3319', '0.001', { port: port + 50, priority: 20 });
  await addTrunk(stack, '3319', '0.09', { port: port + 51, priority: 10 });
  await addTrunk(stack, '3319', '0.06', { port, priority: 10 });
  const tenant = await Tenant.ready(stack);

  const { id } = await tenant.dial('+33199001234', { time_limit_secs: 1 });

  expect(await tenant.rated(id)).toMatchObject({
    status: 'completed',
    end_reason: 'time_limit',
    billed_seconds: 1,
    cost_micros: 1400,
  });
  expect(await carrier.finished).toMatchObject({ exitCode: 0 });
});
