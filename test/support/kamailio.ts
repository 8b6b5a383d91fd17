import { globSync } from 'node:fs';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';
import { cleanEnv, runCommand } from './command.js';
import { reservePorts } from './ports.js';
import { RawSip, statusOf } from './raw-sip.js';
import { until } from './wait.js';

export const ACCOUNT = { username: 'account', password: 'kamailio-secret' };

/** Kamailio as the carrier `carrier.test`, on loopback. `network` is the telephone network behind it. */
export async function startKamailio(algorithm: 'MD5' | 'SHA-256' = 'MD5') {
  const { port, release } = await reservePorts();
  const dir = await mkdtemp(join(tmpdir(), 'kamailio-'));
  const network = await RawSip.open({ address: '127.0.0.1', port, transport: 'udp' });
  const command = process.env.KAMAILIO ?? '/usr/sbin/kamailio';
  const defined = {
    ALGORITHM: algorithm,
    PASSWORD: ACCOUNT.password,
    NETWORK: `sip:127.0.0.1:${network.port}`,
  };
  // Its modules look for its own libraries where the package would be installed, and it may be only unpacked.
  const libraries = globSync(join(dirname(command), '../lib/*/kamailio'))[0]!;
  const env = cleanEnv({
    LD_LIBRARY_PATH: [libraries, process.env.LD_LIBRARY_PATH].filter(Boolean).join(':'),
  });
  const kamailio = runCommand(
    command,
    [
      ...['-DD', '-f', join(import.meta.dirname, 'kamailio.cfg'), '-Y', dir, '-w', dir],
      ...['-L', join(libraries, 'modules')],
      ...['udp', 'tcp'].flatMap((transport) => ['-l', `${transport}:127.0.0.1:${port}`]),
      ...Object.entries(defined).flatMap(([name, value]) => ['-A', `${name}="${value}"`]),
    ],
    { env },
  );
  onTestFinished(async () => {
    await kamailio.stop();
    await rm(dir, { recursive: true, force: true });
    release();
  });
  await until(() => {
    network.write(network.compose('OPTIONS'));
    return !kamailio.isRunning() || network.received.some((text) => statusOf(text) === 200);
  });
  if (!kamailio.isRunning()) throw new Error(`Kamailio did not start:\n${kamailio.output()}`);
  return { port, network };
}
