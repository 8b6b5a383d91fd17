import { execFile } from 'node:child_process';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, onTestFinished, test } from 'vitest';
import { wavTone } from '../support/audio.js';
import { ALICE, BOB, openExchange } from '../support/exchange.js';
import { TONES } from '../support/handset.js';
import { serve } from '../support/http-server.js';
import { sharedStack } from '../support/stack.js';
import { Tenant } from '../support/tenants.js';
import { download, finished } from '../support/tool-calls.js';
import { channelOf, voicesIn } from '../support/voices.js';

const stack = sharedStack();
const tenant = await Tenant.ready(stack);

const sox = async (...args: string[]) =>
  (await promisify(execFile)('sox', args, { encoding: 'buffer', maxBuffer: 1e8 })).stdout;

test.each([
  ['wav', 'dual', 16_000, 500],
  ['mp3', 'dual', 8000, 500],
  ['ogg', 'dual', 16_000, 500],
  // Longer than a segment.
  ['flac', 'dual', 16_000, 5000],
  ['mp3', 'mono', 16_000, 500],
  ['ogg', 'mono', 8000, 500],
  ['flac', 'mono', 8000, 500],
])(
  'sox opens %s in %s at %i Hz, as long as the call and with the right tones',
  async (format, channels, rate, playMs) => {
    const exchange = await openExchange(stack);
    const prompt = await serve((_, response) => response.end(wavTone(TONES.dave, playMs)));
    const record = { format, channels, sample_rate: rate };
    const { id } = await tenant.dial(ALICE, { record, on_answer: { type: 'dial', to: [BOB] } });
    const alice = (await exchange.phone(ALICE)).answer('alice');
    (await exchange.phone(BOB)).answer('bob');
    await alice.hears('bob');
    await tenant.post(`/v1/calls/${id}/play`, { url: prompt.url });
    await expect.poll(() => tenant.history(id), { timeout: 20_000 }).toContain('call.play_finished');
    const call = await tenant.post(`/v1/calls/${id}/end`);

    const recording = await finished(tenant, call.recordings[0].id);
    const folder = await mkdtemp(join(tmpdir(), 'tollwire-recording-'));
    onTestFinished(() => rm(folder, { recursive: true }));
    const [path, bytes] = [join(folder, `call.${format}`), await download(recording)];
    await writeFile(path, bytes);
    const audio = await sox(path, ...'-t raw -r 8000 -e signed -b 16 -L -'.split(' '));
    const count = Number(await sox('--info', '-c', path));
    const tracks = Array.from({ length: count }, (_, channel) => channelOf(audio, channel, count));

    const callMs = Date.parse(call.ended_at) - Date.parse(call.answered_at);
    const statedMs = Number(await sox('--info', '-D', path)) * 1000;
    for (const lengthMs of [statedMs, tracks[0]!.length / 8, recording.duration_ms])
      expect(Math.abs(lengthMs - callMs)).toBeLessThanOrEqual(100);
    expect(tracks.map(voicesIn)).toEqual(
      count === 2 ? [['alice'], ['bob', 'dave']] : [['alice', 'bob', 'dave']],
    );
    expect([count, recording.size_bytes]).toEqual([channels === 'dual' ? 2 : 1, bytes.length]);
  },
);
