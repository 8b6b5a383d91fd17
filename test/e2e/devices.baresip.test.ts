import { describe, expect, test } from 'vitest';
import { dominantFrequencyOfWav } from '../support/audio.js';
import { HUM_HZ, startBaresip } from '../support/baresip.js';
import { hearEachOther, Softphone } from '../support/softphone.js';
import { sharedStack } from '../support/stack.js';
import { addTrunk, BUSY, ECHO, expectedCost, operator, Tenant } from '../support/tenants.js';
import { until } from '../support/wait.js';

const stack = sharedStack();
const OUTSIDE = '+442079460124';

const eventsOf = async (tenant: Tenant, family: string) =>
  (await tenant.all('/v1/events')).filter(({ type }) => type.startsWith(family)).reverse();
const newestCall = (tenant: Tenant) => until(async () => (await tenant.get('/v1/calls')).data[0]);

/** Three extensions with SRTP, one on each transport. */
async function office(size: 2 | 3) {
  const tenant = await Tenant.ready(stack);
  const phones = await Promise.all(
    (['tls', 'udp', 'tcp'] as const).slice(0, size).map((transport, i) =>
      Softphone.register(stack, tenant, {
        transport,
        toneHz: 500 + 300 * i,
        device: { extension: `20${i + 1}`, srtp: true },
      }),
    ),
  );
  const [alice, bob, carol] = phones as [Softphone, Softphone, Softphone];
  alice.dial('202');
  await hearEachOther(alice, bob);
  return { tenant, alice, bob, carol, call: await newestCall(tenant) };
}

test.each(['udp', 'tcp', 'tls'] as const)(
  'baresip registers over %s, is called and calls with SRTP, and leaves',
  async (transport) => {
    const tenant = await Tenant.ready(stack);
    const phone = await Softphone.register(stack, tenant, { transport, toneHz: 600, device: { srtp: true } });
    const { id } = phone.device;
    expect((await tenant.get(`/v1/sip-devices/${id}`)).registrations).toMatchObject([
      { transport, user_agent: expect.stringContaining('baresip') },
    ]);

    // Its own tone comes back only if audio passes both ways.
    const called = await tenant.dial(id, { on_answer: { type: 'dial', to: [ECHO] } });
    await phone.hears(600);
    await tenant.post(`/v1/calls/${called.id}/end`);
    await phone.callClosed();

    phone.dial(ECHO);
    await phone.hears(600);
    phone.do('hangup');

    for (const call of [called, await newestCall(tenant)]) {
      const { status, participants } = await tenant.rated(call.id);
      expect([status, participants[0].audio_quality]).toMatchObject(['completed', { encrypted: true }]);
    }
    await phone.quit();
    await expect
      .poll(async () => (await eventsOf(tenant, 'device.')).map(({ type }) => type), { timeout: 10_000 })
      .toEqual(['device.registered', 'device.unregistered']);
  },
);

describe('a call from a device to the phone network', () => {
  test('carries audio both ways, is billed to the micro, and reports its quality', async () => {
    const carrier = await startBaresip(OUTSIDE);
    await addTrunk(stack, '4420', '0.2573', { port: carrier.port });
    const tenant = await Tenant.ready(stack, 1_000_000);
    const phone = await Softphone.register(stack, tenant, {
      toneHz: 700,
      device: { srtp: true, caller_id: tenant.number },
    });

    phone.dial('011442079460124');
    await phone.hears(HUM_HZ);
    // Each end must have answered a report of the other's before a round trip is known.
    const { id } = await newestCall(tenant);
    await tenant.untilCall(id, (call) => Date.now() - Date.parse(call.answered_at) > 10_000);
    phone.do('hangup');
    const call = await tenant.rated(id);

    expect(await dominantFrequencyOfWav(await carrier.heard())).toBe(700);
    const [device, outside] = call.participants;
    const price = expectedCost(outside, 257_300);
    expect(call).toMatchObject({
      status: 'completed',
      from: tenant.number,
      to: OUTSIDE,
      cost_micros: price.cost_micros,
    });
    expect([device, outside]).toMatchObject([
      { transport: 'sip', cost_micros: 0, audio_quality: { encrypted: true } },
      { transport: 'pstn', ...price, audio_quality: { encrypted: false } },
    ]);
    expect(await tenant.balance()).toMatchObject({
      amount_micros: 1_000_000 - price.cost_micros,
      held_micros: 0,
    });
    expect(await operator(stack).get('/admin/v1/ledger/audit')).toEqual({ ok: true, discrepancies: [] });
    for (const { audio_quality: quality } of [device, outside]) {
      expect(quality).toMatchObject({
        packets_lost: 0,
        loss_percent: 0,
        remote_loss_percent: expect.any(Number),
        round_trip_ms: expect.any(Number),
        jitter_ms: expect.any(Number),
      });
      expect(quality.packets_received).toBeGreaterThan(400);
      expect(quality.mos).toBeGreaterThan(1);
    }
  });

  test('is refused without credit', async () => {
    const tenant = await Tenant.ready(stack, 0);
    const phone = await Softphone.register(stack, tenant, { toneHz: 700 });

    phone.dial(ECHO);

    expect(await phone.callClosed()).toMatch(/^402/);
    expect(await tenant.balance()).toMatchObject({ amount_micros: 0, held_micros: 0 });
  });
});

describe('between extensions', () => {
  test.each(['the phone', 'the API'])('%s holds and resumes', async (who) => {
    const { tenant, alice, bob, call } = await office(2);
    const ask = async (command: 'hold' | 'resume') => {
      if (who === 'the phone') bob.do(command);
      else await tenant.post(`/v1/calls/${call.id}/${command}`, { participant_id: call.participants[1].id });
    };

    await ask('hold');
    await alice.hears('silence');
    await ask('resume');
    await alice.hears(bob.toneHz);
    bob.echo();
    await alice.hears(alice.toneHz);

    const holds = (await tenant.history(call.id)).filter((type) => /hold|resumed/.test(type));
    expect(holds).toEqual(['call.hold', 'call.resumed']);
  });

  test('digits pass from phone to phone, and from the API', async () => {
    const { tenant, alice, bob, call } = await office(2);

    for (const [i, digit] of Array.from('55#').entries()) {
      alice.do('sndcode', digit);
      await until(() => bob.digits.length > i);
    }
    await tenant.post(`/v1/calls/${call.id}/dtmf`, {
      digits: '*00',
      participant_id: call.participants[0].id,
    });
    await until(() => alice.digits.length >= 3);

    expect([alice.digits, bob.digits]).toEqual(['*00', '55#']);
    expect((await eventsOf(tenant, 'call.dtmf')).map(({ data }) => data.dtmf.digit).join('')).toBe('55#');
  });

  test('a phone transfers its caller by REFER', async () => {
    const { tenant, alice, bob, carol, call } = await office(3);

    bob.transfer('203');
    await hearEachOther(alice, carol);
    await bob.callClosed();
    carol.do('hangup');
    await alice.callClosed();

    expect((await tenant.rated(call.id)).status).toBe('completed');
    const transfers = (await tenant.history(call.id)).filter((type) => type.includes('transfer'));
    expect(transfers).toEqual(['call.transferred']);
  });

  test('a phone is told that the target of its REFER is busy', async () => {
    const { tenant, bob, call } = await office(2);

    bob.transfer(BUSY);

    const failure = await until(() => bob.events.find(({ type }) => type.endsWith('TRANSFER_FAILED')));
    expect(failure.param).toMatch(/^486/);
    await until(async () => (await tenant.history(call.id)).includes('call.transfer_failed'));
  });

  test('the API makes an attended transfer', async () => {
    const { tenant, alice, bob, carol, call } = await office(3);

    await tenant.post(`/v1/calls/${call.id}/transfer`, {
      participant_id: call.participants[0].id,
      to: carol.device.id,
      mode: 'attended',
    });
    await hearEachOther(bob, carol);
    bob.do('hangup');

    await hearEachOther(alice, carol);
    expect(await tenant.history(call.id)).toContain('call.transferred');
  });
});
