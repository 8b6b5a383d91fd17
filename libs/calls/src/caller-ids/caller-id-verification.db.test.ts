import { expect, test } from 'vitest';
import { Cipher, DAY_MS, MINUTE_MS } from '#platform';
import { UK, useCalling } from '../../../../test/support/calling.js';
import { tally, useDomain } from '../../../../test/support/domain.js';
import { CallerIdVerification, Calls, VerifiedCallerIds } from '../index.js';

const domain = useDomain();
const { get, clock } = domain;
const { caller, admit } = useCalling(domain);

async function begin() {
  const tenant = await caller(10_000_000n);
  const { id, sealedCode } = await get(CallerIdVerification).start(tenant, UK);
  const code = get(Cipher).open(sealedCode, id);
  const guess = (sent: string) => get(CallerIdVerification).confirm(tenant, id, sent);
  return { tenant, id, code, wrong: code === '000000' ? '000001' : '000000', guess };
}

test('the right code lets this tenant alone call from the number, until it gives it up', async () => {
  const { tenant, id, code, guess } = await begin();
  const fromIt = async (who = tenant) => Object.keys(await tally([admit(who, { from: UK })]));
  expect(await fromIt()).toEqual(['caller_id_not_allowed']);

  await guess(code);
  expect(await fromIt()).toEqual(['ok']);
  expect(await fromIt(await caller(10_000_000n))).toEqual(['caller_id_not_allowed']);
  await get(VerifiedCallerIds).delete(tenant, id);
  expect(await fromIt()).toEqual(['caller_id_not_allowed']);
});

test('five guesses use a code up, even when they are made at once', async () => {
  const { code, wrong, guess } = await begin();

  const errors = await Promise.all(
    Array.from({ length: 20 }, () => guess(wrong).catch((error: unknown) => String(error))),
  );

  expect(errors.filter((error) => typeof error === 'string' && error.includes('is wrong'))).toHaveLength(5);
  await expect(guess(code)).rejects.toThrow('has expired');
});

test('a code lasts ten minutes', async () => {
  const { code, guess } = await begin();
  clock.advance(10 * MINUTE_MS);

  await expect(guess(code)).rejects.toThrow('has expired');
});

test('a number is called with a code five times a day at most', async () => {
  const tenant = await caller(10_000_000n);
  const start = () => get(CallerIdVerification).start(tenant, UK);

  expect(await tally(Array.from({ length: 8 }, start))).toEqual({ ok: 5, forbidden: 3 });
  expect(await get(Calls).countActive(tenant)).toBe(5);
  clock.advance(DAY_MS);
  expect(await tally([start()])).toEqual({ ok: 1 });
});

test('a verified number lapses when another tenant comes to own it', async () => {
  const [tenant, e164] = [await caller(10_000_000n), '+17205550100'];
  const { id, sealedCode } = await get(CallerIdVerification).start(tenant, e164);
  await get(CallerIdVerification).confirm(tenant, id, get(Cipher).open(sealedCode, id));
  clock.advance(1);

  await domain.giveNumber(await domain.tenant(), e164);

  await expect(admit(tenant, { from: e164 })).rejects.toMatchObject({ code: 'caller_id_not_allowed' });
});
