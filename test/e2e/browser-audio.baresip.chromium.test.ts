import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { afterEach, expect, test } from 'vitest';
import { dominantFrequency, levelDb } from '../support/audio.js';
import { launchBaresip } from '../support/baresip.js';
import { browser, convene } from '../support/browser-calls.js';
import { MICROPHONE_HZ, useChromium } from '../support/chromium.js';
import { sharedStack } from '../support/stack.js';
import { Tenant } from '../support/tenants.js';
import { channelOf } from '../support/voices.js';
import { until } from '../support/wait.js';

const WAV_HEADER_BYTES = 44;
const stack = sharedStack();
const tenant = await Tenant.ready(stack);
const openTab = useChromium(() => tenant.url);

afterEach(() => tenant.endAllCalls());

/** baresip with one codec. `heard` gives its last half second, at 8 kHz. */
async function phone(codec: 'PCMU' | 'PCMA' | 'G722', toneHz: number) {
  const step = codec === 'G722' ? 2 : 1;
  const { port, dir } = await launchBaresip(toneHz, (own) => ({
    account: `<sip:phone@127.0.0.1:${own}>;regint=0;answermode=auto;audio_codecs=${codec}/${8000 * step}/1`,
    config: ['module g722.so', 'ausrc_srate 8000'],
  }));
  return {
    participant: { transport: 'sip', identity: `sip:phone@127.0.0.1:${port}` },
    async heard() {
      const dump = (await readdir(dir)).find((name) => name.endsWith('-dec.wav'))!;
      const bytes = (await readFile(join(dir, dump))).subarray(WAV_HEADER_BYTES);
      return channelOf(bytes.subarray(-8000 * step), 0, step);
    },
  };
}

test.each([
  { phoneCodec: 'PCMU', pageCodec: 'opus' },
  { phoneCodec: 'G722', pageCodec: 'opus' },
  { phoneCodec: 'PCMA', pageCodec: 'PCMA' },
  { phoneCodec: 'G722', pageCodec: 'G722' },
] as const)(
  "Chromium on $pageCodec and baresip on $phoneCodec hear each other's tone",
  async ({ phoneCodec, pageCodec }) => {
    const [tab, baresip] = await Promise.all([openTab(), phone(phoneCodec, 470)]);
    const { id, access } = await convene(tenant, browser('alice'), baresip.participant);

    await tab.join(access[0], `{ microphone, codecs: ['${pageCodec}'] }`);

    await tab.hears(470);
    await until(async () => dominantFrequency(await baresip.heard()) === MICROPHONE_HZ, { intervalMs: 200 });
    await tab.run('call.hangUp()');
    expect((await tenant.rated(id)).participants).toMatchObject([
      { end_reason: 'hangup', end_initiator: 'remote', audio_quality: { codec: pageCodec, encrypted: true } },
      { status: 'completed', audio_quality: { codec: phoneCodec } },
    ]);
  },
);

test('each of three parties hears the other two, and its own tone at least 40 dB lower', async () => {
  const tones = [MICROPHONE_HZ, 470, 1310];
  const [tab, narrow, wide] = await Promise.all([openTab(), phone('PCMU', 470), phone('G722', 1310)]);
  const { access } = await convene(tenant, browser('alice'), narrow.participant, wide.participant);
  await tab.join(access[0]);

  for (const [index, party] of [tab, narrow, wide].entries()) {
    const measure = async () => {
      const samples = await party.heard();
      const levels = tones.map((hz) => levelDb(samples, hz));
      const [own] = levels.splice(index, 1);
      return { own: own!, weakest: Math.min(...levels) };
    };
    await until(async () => (await measure()).weakest > -25, { intervalMs: 200 });
    // A window that holds the start of a tone, or a frame that a busy machine lost, has a click at every frequency.
    await expect
      .poll(() => measure().then(({ own, weakest }) => weakest - own), { timeout: 10_000, interval: 200 })
      .toBeGreaterThanOrEqual(40);
  }
});
