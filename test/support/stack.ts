import { readFileSync } from 'node:fs';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { inject } from 'vitest';
import { type App, forEachApp } from '../../apps/cli/src/apps.js';
import { planAddresses, urlOf } from '../../apps/cli/src/local-mode/addresses.js';
import { appEnvironment } from '../../apps/cli/src/local-mode/environment.js';
import type { LocalJson } from '../../apps/cli/src/local-mode/local-json.js';
import { type Env, type RunningCommand, tollwire } from './command.js';
import { reservePorts } from './ports.js';
import { until } from './wait.js';

const START_TIMEOUT_MS = 150_000;

export interface StackLocation {
  dataDir: string;
  port: number;
  env: Env;
}

export interface Stack extends StackLocation {
  /** local.json, read afresh at every use: `pids` changes when an app is restarted. */
  readonly local: LocalJson;
  /** Where each app serves /health, /ready and /metrics. */
  opsUrls: Record<App, string>;
  /** Where Stripe's webhooks go, under /stripe/webhook. */
  billingUrl: string;
  /** The gateway's port for each transport, on 127.0.0.1 and ::1. */
  sipPorts: Record<'udp' | 'tcp' | 'tls' | 'ws' | 'wss', number>;
  /** Holds `<app>.log`. */
  logDir: string;
  /** The environment that the stack gave an app. */
  envOf: (app: App) => Env;
  /** Starts one more process of an app with the stack's settings and ports of its own. Nothing restarts it. */
  spawnApp: (app: App, overrides?: Env) => Promise<ExtraApp>;
}

interface OwnStack extends Stack {
  supervisor: RunningCommand;
  /** Also removes the data folder, unless the caller supplied it. */
  stop: () => Promise<void>;
}

interface ExtraApp extends RunningCommand {
  /** The port it serves: HTTP for api and billing, SIP over UDP and TCP for the gateway (TLS is 2 higher). */
  port: number;
  url: string;
  opsUrl: string;
}

/** The stack of test/e2e/. A test makes its own tenant in it, and leaves its processes alone. */
export function sharedStack(): Stack {
  return attach(inject('stack'));
}

/** Runs the built `tollwire start` on a free block of ports, and waits until it is ready. */
export async function startStack(options: { env?: Env; dataDir?: string } = {}): Promise<OwnStack> {
  const { env = {} } = options;
  const dataDir = options.dataDir ?? (await mkdtemp(join(tmpdir(), 'tollwire-stack-')));
  const { port, release } = await reservePorts();
  const supervisor = tollwire(['start', '--data-dir', dataDir, '--port', String(port)], env);
  const stop = async () => {
    await supervisor.stop();
    release();
    if (!options.dataDir) await rm(dataDir, { recursive: true, force: true });
  };
  await untilReady(supervisor).catch(async (error: unknown) => {
    await stop();
    throw error;
  });
  return Object.assign(attach({ dataDir, port, env }), { supervisor, stop });
}

/** Waits for `tollwire start` to say that it is ready, or else for `isReady`; fails with the command's output. */
export async function untilReady(
  command: RunningCommand,
  isReady: () => boolean | Promise<boolean> = () => command.output().includes('Tollwire is ready'),
): Promise<void> {
  const settled = until(() => !command.isRunning() || isReady(), { timeoutMs: START_TIMEOUT_MS });
  if ((await settled.catch(() => false)) && command.isRunning()) return;
  throw new Error(`It did not become ready, and said:\n${command.output()}`);
}

function attach(location: StackLocation): Stack {
  const { dataDir, port, env } = location;
  const addresses = planAddresses({ host: '127.0.0.1', port });
  const readJson = (name: string) => JSON.parse(readFileSync(join(dataDir, name), 'utf8'));
  const envOf = (app: App) => {
    const { database_url: databaseUrl, redis_url: redisUrl }: LocalJson = readJson('local.json');
    const secrets = readJson('secrets.json');
    return appEnvironment(app, { userEnv: env, dataDir, addresses, secrets, databaseUrl, redisUrl });
  };
  return {
    ...location,
    get local() {
      return readJson('local.json');
    },
    opsUrls: forEachApp((app) => urlOf(addresses.ops[app])),
    billingUrl: urlOf(addresses.billing),
    sipPorts: {
      udp: addresses.sip.port,
      tcp: addresses.sipTcp.port,
      tls: addresses.sipTls.port,
      ws: addresses.sipWs.port,
      wss: addresses.sipWss.port,
    },
    logDir: join(dataDir, 'logs'),
    envOf,
    spawnApp: (app, overrides) => spawnApp(app, envOf(app), overrides),
  };
}

async function spawnApp(app: App, stackEnv: Env, overrides?: Env): Promise<ExtraApp> {
  const { port, release } = await reservePorts();
  const listeners = [
    'API_PORT',
    'BILLING_PORT',
    'CARRIER_CALLBACK_PORT',
    'SIP_PORT',
    'SIMULATOR_SIP_PORT',
    'SIMULATOR_STRIPE_PORT',
  ];
  const ownPorts = Object.fromEntries(listeners.map((name) => [name, String(port)]));
  const sipPorts = { SIP_TLS_PORT: `${port + 2}`, SIP_WS_PORT: `${port + 3}`, SIP_WSS_PORT: `${port + 4}` };
  const streams = { STREAM_PORT: `${port + 6}`, STREAM_URL: `ws://127.0.0.1:${port + 6}` };
  const signaling = { SIGNALING_PORT: `${port + 5}`, SIGNALING_URL: `ws://127.0.0.1:${port + 5}` };
  const env = {
    ...stackEnv,
    ...ownPorts,
    ...sipPorts,
    ...signaling,
    ...streams,
    OPS_PORT: String(port + 1),
    ...overrides,
  };
  const command = tollwire(['run', app], env);
  void command.exited.finally(release);

  const opsUrl = `http://127.0.0.1:${env.OPS_PORT}`;
  await untilReady(command, async () => (await fetch(`${opsUrl}/ready`)).ok).catch(async (error: unknown) => {
    await command.stop();
    throw error;
  });
  return { ...command, port, url: `http://127.0.0.1:${port}`, opsUrl };
}
