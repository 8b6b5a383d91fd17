import { Webhook } from 'standardwebhooks';
import { expect, test } from 'vitest';
import { dominantFrequencyOfWav, wavTone } from '../support/audio.js';
import { startBaresip } from '../support/baresip.js';
import { serve } from '../support/http-server.js';
import { sharedStack } from '../support/stack.js';
import { addTrunk, expectedCost, firstMonthMicros, operator, Tenant } from '../support/tenants.js';
import { until } from '../support/wait.js';

const CALLEE = '+442079460123';

test('a tenant tops up, buys a number, plays a tone to a real phone, and pays exactly the formula', async () => {
  const stack = sharedStack();
  const phone = await startBaresip(CALLEE);
  await addTrunk(stack, '4420', '0.2573', { port: phone.port });
  const audio = await serve((_, response) => response.end(wavTone(880, 1500, 44_100)));
  const receiver = await serve();

  const tenant = await Tenant.create(stack);
  await tenant.configure({ markup_percent_bps: 3000 });
  const subscription = await tenant.post('/v1/webhook-subscriptions', {
    target_url: receiver.url,
    event_types: ['call.*'],
  });
  await tenant.saveCard();
  expect(await tenant.post('/v1/billing/topup', { amount_cents: 2000 })).toMatchObject({
    status: 'succeeded',
  });
  await tenant.buyNumber();

  const { id } = await tenant.dial(CALLEE);
  await tenant.answered(id);
  const play = await tenant.post(`/v1/calls/${id}/play`, { url: `${audio.url}/tone.wav` });
  const played = await until(() => receiver.events().find(({ type }) => type === 'call.play_finished'));
  await tenant.post(`/v1/calls/${id}/end`);
  const call = await tenant.rated(id);

  expect(played.data.play).toMatchObject({ id: play.id, status: 'finished' });
  expect(await dominantFrequencyOfWav(await phone.heard())).toBe(880);

  const { billed_seconds, cost_micros } = expectedCost(call, 257_300, 3000);
  expect(billed_seconds).toBeGreaterThanOrEqual(2);
  expect(call).toMatchObject({
    status: 'completed',
    end_reason: 'hangup',
    end_initiator: 'api',
    billed_seconds,
    cost_micros,
  });
  expect(await tenant.all('/v1/billing/ledger')).toMatchObject([
    { kind: 'call', amount_micros: -cost_micros, reference_id: id },
    { kind: 'number_fee', amount_micros: -firstMonthMicros(150) },
    { kind: 'number_activation', amount_micros: -1_000_000 },
    { kind: 'top_up', amount_micros: 20_000_000 },
  ]);
  expect(await tenant.balance()).toMatchObject({
    amount_micros: 19_000_000 - firstMonthMicros(150) - cost_micros,
    held_micros: 0,
  });
  expect(await operator(stack).get('/admin/v1/ledger/audit')).toEqual({ ok: true, discrepancies: [] });

  const ended = await until(() =>
    receiver.requests.find(({ body }) => JSON.parse(body).type === 'call.ended'),
  );
  const webhook = new Webhook(subscription.signing_secret);
  expect(webhook.verify(ended.body, ended.headers)).toMatchObject({
    livemode: true,
    data: { id, status: 'completed' },
  });
  expect(() => webhook.verify(ended.body.replace('completed', 'failed'), ended.headers)).toThrow();
});
