import { afterAll, describe, expect, test } from 'vitest';
import { wavTone } from '../support/audio.js';
import { succeeded } from '../support/client.js';
import { ALICE, openExchange } from '../support/exchange.js';
import { TONES } from '../support/handset.js';
import { serve } from '../support/http-server.js';
import { sharedStack } from '../support/stack.js';
import { operator, Tenant } from '../support/tenants.js';
import { until } from '../support/wait.js';

const stack = sharedStack();
const tenant = await Tenant.ready(stack);
const upload = async (file: Buffer) =>
  succeeded('The upload', await tenant.upload('/v1/audio-files', { file, filename: 'hello.wav' }));
const long = await upload(wavTone(TONES.bob, 30_000));

afterAll(async () => {
  await tenant.endAllCalls();
  expect(await operator(stack).get('/admin/v1/ledger/audit')).toEqual({ ok: true, discrepancies: [] });
});

async function answeredCall(payer = tenant) {
  const exchange = await openExchange(stack);
  const { id } = await payer.dial(ALICE);
  const alice = (await exchange.phone(ALICE)).answer('alice');
  await payer.answered(id);
  const outcome = (type: string, key: string, actionId: string) =>
    until(async () => (await payer.details(id, type, key)).find((details) => details.id === actionId));
  return {
    id,
    alice,
    play: async (body: object) =>
      outcome('call.play_finished', 'play', (await payer.post(`/v1/calls/${id}/play`, body)).id),
    gather: async (body: object) => {
      const { id: gatherId } = await payer.post(`/v1/calls/${id}/gather`, body);
      return () => outcome('call.gather_complete', 'gather', gatherId);
    },
    press: async (digits: string) => {
      for (const digit of digits) await alice.press(digit, 'info');
    },
  };
}

describe('play', () => {
  test('an uploaded file is heard, comes back as it was, and is gone once deleted', async () => {
    const { id, alice } = await answeredCall();
    const bytes = wavTone(TONES.carol, 30_000, 44_100);
    const file = await upload(bytes);
    expect(file).toMatchObject({ name: 'hello.wav', format: 'wav', size_bytes: bytes.length });
    expect(Buffer.from(await (await fetch(file.url)).arrayBuffer()).equals(bytes)).toBe(true);

    await tenant.post(`/v1/calls/${id}/play`, { audio_file_id: file.id });
    await alice.hears('carol');

    await tenant.ok('DELETE', `/v1/audio-files/${file.id}`);
    expect(await tenant.refusal('POST', `/v1/calls/${id}/play`, { audio_file_id: file.id })).toBe(
      '404 not_found',
    );
    expect((await fetch(file.url)).status).toBe(404);
    expect((await tenant.upload('/v1/audio-files', { file: '<html>' })).body.error.message).toContain(
      'WAV or MP3',
    );
  });

  test('a URL is fetched once, unless its server says not to keep it', async () => {
    const { play } = await answeredCall();
    const server = await serve(({ url }, response) =>
      response.writeHead(200, url === '/live' ? { 'cache-control': 'no-store' } : {}).end(wavTone(440, 40)),
    );
    for (const path of ['/kept', '/kept', '/live', '/live']) await play({ url: server.url + path });
    expect(server.requests.map(({ url }) => url)).toEqual(['/kept', '/live', '/live']);
  });

  test('audio that is missing, too large or not audio fails with its cause, and the call goes on', async () => {
    const { id, play } = await answeredCall();
    const { url } = await serve(({ url: path }, response) => {
      if (path === '/missing') response.writeHead(404).end();
      else if (path === '/large') response.writeHead(200, { 'content-length': 60e6 }).write('RIFF');
      else response.end('<html>');
    });
    const outcomes = [];
    for (const path of ['/missing', '/large', '/page']) outcomes.push(await play({ url: url + path }));

    expect(outcomes).toMatchObject(
      [/404/, /larger than/, /WAV/].map((says) => ({ status: 'failed', error: expect.stringMatching(says) })),
    );
    expect((await tenant.get(`/v1/calls/${id}`)).status).toBe('in_progress');
  });
});

describe('gather', () => {
  test.each([
    {
      rules: { max_digits: 3 },
      keys: '1234',
      outcome: { status: 'completed', digits: '123', terminator: null },
    },
    { rules: {}, keys: '42#', outcome: { status: 'completed', digits: '42', terminator: '#' } },
    { rules: { min_digits: 4, terminator: '*' }, keys: '4#*', outcome: { status: 'too_few', digits: '4#' } },
    { rules: { inter_digit_timeout_secs: 1 }, keys: '7', outcome: { status: 'completed', digits: '7' } },
    {
      rules: { min_digits: 2, inter_digit_timeout_secs: 1 },
      keys: '7',
      outcome: { status: 'timeout', digits: '7' },
    },
    { rules: { timeout_secs: 1 }, keys: '', outcome: { status: 'timeout', digits: '' } },
  ])('with $rules, $keys is $outcome.status', async ({ rules, keys, outcome }) => {
    const { gather, press } = await answeredCall();
    const done = await gather(rules);
    await press(keys);
    expect(await done()).toMatchObject(outcome);
  });

  test('a digit stops the prompt, and the gather is charged once', async () => {
    const { alice, gather, press } = await answeredCall();
    const done = await gather({ audio_file_id: long.id, max_digits: 2, inter_digit_timeout_secs: 60 });
    await alice.hears('bob');
    await press('1');
    await alice.hears();
    await press('2');

    const { id, digits } = await done();
    const entries = (await tenant.all('/v1/billing/ledger')).filter((entry) => entry.reference_id === id);
    expect([digits, entries.map((entry) => entry.amount_micros)]).toEqual(['12', [-1000]]);
  });

  test('digits during a prompt that may not be interrupted do not count', async () => {
    const { alice, gather, press } = await answeredCall();
    const short = await upload(wavTone(TONES.carol, 2500));
    const done = await gather({
      audio_file_id: short.id,
      max_digits: 1,
      interruptible: false,
      timeout_secs: 30,
    });
    await alice.hears('carol');
    await press('1');
    await alice.hears();
    await press('2');
    expect((await done()).digits).toBe('2');
  });

  test('a hang-up stops it with the digits so far, and a missing prompt fails it for nothing', async () => {
    const { alice, gather, press } = await answeredCall();
    const failed = await (await gather({ url: 'http://127.0.0.1:9' }))();
    const done = await gather({ inter_digit_timeout_secs: 60 });
    await press('5');
    alice.sip.hangUp();

    expect([failed.status, await done()]).toMatchObject(['failed', { status: 'stopped', digits: '5' }]);
    expect(
      (await tenant.all('/v1/billing/ledger')).filter((entry) => entry.reference_id === failed.id),
    ).toEqual([]);
  });

  test('it fails when the credit is all held by the call', async () => {
    const poor = await Tenant.ready(stack, 84_000);
    const { gather } = await answeredCall(poor);
    expect(await (await gather({}))()).toMatchObject({
      status: 'failed',
      error: expect.stringContaining('A gather'),
    });
    await poor.endAllCalls();
  });
});
