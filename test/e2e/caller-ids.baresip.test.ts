import { expect, test } from 'vitest';
import { decodeWav } from '#audio';
import { levelDb } from '../support/audio.js';
import { startBaresip } from '../support/baresip.js';
import { sharedStack } from '../support/stack.js';
import { addTrunk, BUSY, expectedCost, Tenant } from '../support/tenants.js';

const stack = sharedStack();
const MOBILE = '+442179460123';

/** The digits keyed in some audio: a tenth of a second with one row's and one column's tone, each at half of 0.3. */
function digitsIn(samples: Int16Array): string {
  const keys = [];
  for (let start = 0; start + 800 <= samples.length; start += 200) {
    const loud = (hz: number) => Math.abs(levelDb(samples.subarray(start, start + 800), hz) + 16.5) < 0.5;
    const [row, column] = [[697, 770, 852, 941].findIndex(loud), [1209, 1336, 1477].findIndex(loud)];
    keys.push(row < 0 || column < 0 ? ' ' : '123456789*0#'[row * 3 + column]);
  }
  return [...keys.join('').matchAll(/(\S)\1+/g)].map(([, key]) => key).join('');
}

test('a real phone is told a code, and that code lets the tenant call from its number', async () => {
  const phone = await startBaresip(MOBILE);
  await addTrunk(stack, '4421', '0.06', { port: phone.port });
  const tenant = await Tenant.create(stack);
  await tenant.credit(1_000_000);

  const { id, call_id: callId } = await tenant.post('/v1/verified-caller-ids', { phone_number: MOBILE });
  await tenant.answered(callId);
  expect(await tenant.refusal('POST', `/v1/calls/${callId}/play/stop`)).toBe('409 call_not_active');
  const call = await tenant.rated(callId);
  const heard = await decodeWav(await phone.heard());
  const code = digitsIn(heard);

  expect(call).toMatchObject({
    end_reason: 'hangup',
    end_initiator: 'system',
    ...expectedCost(call, 60_000),
  });
  // The tones last under three seconds. The rest is speech.
  expect(heard.filter((sample) => Math.abs(sample) > 1000).length / 8000).toBeGreaterThan(4);
  expect(
    JSON.stringify([await tenant.all('/v1/events'), await tenant.all('/v1/verified-caller-ids')]),
  ).not.toContain(`"${code}"`);
  expect(await tenant.refusal('POST', '/v1/calls', { from: MOBILE, to: BUSY })).toBe(
    '403 caller_id_not_allowed',
  );
  expect(await tenant.post(`/v1/verified-caller-ids/${id}/verify`, { code })).toMatchObject({
    status: 'verified',
  });
  await tenant.dial(BUSY, { from: MOBILE });
});

test("the sandbox's code is 123456, and verifies nothing for live calls", async () => {
  const tenant = await Tenant.ready(stack);
  const { id } = await tenant.sandbox.post('/v1/verified-caller-ids', { phone_number: MOBILE });

  await tenant.sandbox.post(`/v1/verified-caller-ids/${id}/verify`, { code: '123456' });

  await tenant.dial(BUSY, { from: MOBILE }, tenant.sandbox);
  expect(await tenant.refusal('POST', '/v1/calls', { from: MOBILE, to: BUSY })).toBe(
    '403 caller_id_not_allowed',
  );
});
