import { mkdtemp, readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { wavTone } from './audio.js';
import { cleanEnv, runCommand } from './command.js';
import { reservePorts } from './ports.js';
import { until } from './wait.js';

const LIFETIME_SECONDS = 60;
export const BARESIP_RATES_HZ = { g711: 8000, g722: 16_000 };
export const HUM_HZ = 200;

export interface Baresip {
  port: number;
  /** Stops it, and gives the WAV file of what it heard. */
  heard: () => Promise<Buffer>;
}

/** A real softphone on loopback that answers calls to `user`, and says nothing but a quiet hum. */
export async function startBaresip(user: string): Promise<Baresip> {
  const { port, dir, phone } = await launchBaresip(HUM_HZ, (ownPort) => ({
    account: `<sip:${user}@127.0.0.1:${ownPort}>;regint=0;answermode=auto`,
    config: [],
  }));
  return {
    port,
    async heard() {
      await phone.stop();
      const dump = (await readdir(dir)).find((name) => name.endsWith('-dec.wav'));
      if (!dump) throw new Error(`baresip recorded nothing:\n${phone.output()}`);
      return readFile(join(dir, dump));
    },
  };
}

/** Runs baresip for one test. It says one tone in every call, and records what it hears in `dir`. */
export async function launchBaresip(
  toneHz: number,
  setUp: (port: number) => { account: string; config: string[] },
  codec: 'g711' | 'g722' = 'g711',
) {
  const { port, release } = await reservePorts();
  const { account, config: more } = setUp(port);
  const dir = await mkdtemp(join(tmpdir(), 'baresip-'));
  const config = [
    `sip_listen 127.0.0.1:${port}`,
    'net_interface 127.0.0.1',
    'dns_server 127.0.0.1:53',
    `rtp_ports ${port + 10}-${port + 40}`,
    // It hangs up when this file ends.
    `audio_source aufile,${join(dir, 'voice.wav')}`,
    'audio_player aubridge,nil',
    `snd_path ${dir}`,
    `module_path ${process.env.BARESIP_MODULES ?? '/usr/lib/baresip/modules'}`,
    ...[codec, 'aufile', 'aubridge', 'sndfile'].map((name) => `module ${name}.so`),
    ...['account', 'menu'].map((name) => `module_app ${name}.so`),
    ...more,
  ];
  await writeFile(join(dir, 'config'), `${config.join('\n')}\n`);
  await writeFile(join(dir, 'accounts'), `${account}\n`);
  await writeFile(join(dir, 'voice.wav'), wavTone(toneHz, LIFETIME_SECONDS * 1000, BARESIP_RATES_HZ[codec]));

  const phone = runCommand('baresip', ['-4', '-f', dir, '-t', String(LIFETIME_SECONDS)], {
    env: cleanEnv({ HOME: dir }),
  });
  onTestFinished(async () => {
    await phone.stop();
    await rm(dir, { recursive: true, force: true });
    release();
  });
  await until(() => phone.output().includes('baresip is ready'));
  return { port, dir, phone, rateHz: BARESIP_RATES_HZ[codec] };
}
