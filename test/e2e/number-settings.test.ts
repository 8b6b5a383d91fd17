import { expect, test } from 'vitest';
import { sharedStack } from '../support/stack.js';
import { addTrunk, Tenant } from '../support/tenants.js';
import { udpPeer } from '../support/udp-peer.js';
import { until } from '../support/wait.js';

const stack = sharedStack();

async function configure(tenant: Tenant, settings: object): Promise<void> {
  await tenant.patch(`/v1/numbers/${(await tenant.all('/v1/numbers'))[0].id}`, settings);
}

test("a number's display name and the trunk's technical prefix are in the INVITE when it asks for them", async () => {
  const carrier = await udpPeer(stack);
  await addTrunk(stack, '4933', '0.02', { port: carrier.port, tech_prefix: '9901' });
  const tenant = await Tenant.ready(stack);
  const inviteFor = async (to: string) => {
    await tenant.dial(to);
    return until(() => carrier.received.find((message) => message.includes(to.slice(1))));
  };

  expect(await inviteFor('+493323125001')).toMatch(/^INVITE sip:\+493323125001@[^]*\r\nFrom: <sip:/);
  await configure(tenant, { cnam_display_name: 'Yourco Sales', tech_prefix_enabled: true });
  expect(await inviteFor('+493323125002')).toMatch(
    /^INVITE sip:9901493323125002@[^]*\r\nFrom: "Yourco Sales" <sip:/,
  );
  await tenant.endAllCalls();
});

test("a caller's name is on the call by the time it rings, and is charged once", async () => {
  const [caller, callee] = [await Tenant.ready(stack), await Tenant.ready(stack)];
  await configure(caller, { cnam_display_name: 'Acme' });
  await configure(callee, { cnam_lookup_enabled: true });

  await caller.dial(callee.number);
  const { id } = await callee.ringingInbound();

  expect((await callee.all('/v1/events?type=call.ringing'))[0].data).toMatchObject({
    id,
    caller_name: 'Acme',
  });
  expect(await callee.all('/v1/billing/ledger?kind=service')).toMatchObject([
    { amount_micros: -10_000, reference_id: id },
  ]);
  await caller.endAllCalls();
});

test('screening flags a suspicious caller, or turns it away, and lets a good one ring', async () => {
  const [tenant, good] = [await Tenant.ready(stack), await Tenant.ready(stack)];
  const anonymous = await udpPeer(stack);
  const flags = async () => (await tenant.all('/v1/calls')).map((call) => call.screening_flags);

  expect(await anonymous.invite(tenant.number)).toBe(180);
  await configure(tenant, { inbound_call_screening: 'flag_calls' });
  expect(
    await anonymous.invite(
      tenant.number,
      'P-Asserted-Identity: <tel:+15125550100;verstat=TN-Validation-Failed>',
    ),
  ).toBe(180);
  await configure(tenant, { inbound_call_screening: 'reject_calls' });
  expect(await anonymous.invite(tenant.number)).toBe(603);
  await good.dial(tenant.number);
  await until(async () => (await flags()).length === 3);

  expect(await flags()).toEqual([[], ['anonymous', 'failed_verification'], null]);
  await tenant.endAllCalls();
});
