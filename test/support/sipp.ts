import { spawn } from 'node:child_process';
import { mkdtemp, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { reservePorts } from './ports.js';
import { until } from './wait.js';

const HOST = '127.0.0.1';
const KILL_GRACE_MS = 3000;

export interface SippOptions {
  /** A built-in scenario (`uac`, `uas`), or the path of an XML file. */
  scenario: string;
  /** The loopback port that a client scenario calls. */
  remotePort?: number;
  /** The user part of the Request-URI: `[service]` in a scenario. */
  service?: string;
  /** SIPp exits after this many calls. The default is 1. */
  calls?: number;
  timeoutMs?: number;
  args?: string[];
}

export interface SippResult {
  /** 0 when every call succeeded; null when SIPp was killed. */
  exitCode: number | null;
  /** Its screens and its error log. */
  output: string;
}

export interface Sipp {
  /** Where it takes SIP. */
  address: { address: string; port: number };
  finished: Promise<SippResult>;
  stop: () => Promise<SippResult>;
}

/** Runs a scenario to its end. */
export async function runSipp(options: SippOptions): Promise<SippResult> {
  return (await startSipp(options)).finished;
}

/** Resolves once SIPp listens. Its SIP, media and control sockets are all on loopback. */
export async function startSipp(options: SippOptions): Promise<Sipp> {
  const { scenario, remotePort, service, calls = 1, timeoutMs = 20_000, args = [] } = options;
  const { port, release } = await reservePorts();
  const directory = await mkdtemp(join(tmpdir(), 'sipp-'));
  const child = spawn(
    'sipp',
    [
      ...(scenario.endsWith('.xml') ? ['-sf', resolve(scenario)] : ['-sn', scenario]),
      ...['-i', HOST, '-p', `${port}`, '-bind_local'],
      ...['-ci', HOST, '-cp', `${port + 1}`, '-mi', HOST, '-mp', `${port + 10}`],
      ...['-m', `${calls}`, '-timeout', `${Math.ceil(timeoutMs / 1000)}s`, '-timeout_error'],
      ...['-nostdin', '-trace_err', '-error_file', 'errors.log'],
      ...(service === undefined ? [] : ['-s', service]),
      ...args,
      ...(remotePort === undefined ? [] : [`${HOST}:${remotePort}`]),
    ],
    { cwd: directory, stdio: 'pipe', timeout: timeoutMs + KILL_GRACE_MS, killSignal: 'SIGKILL' },
  );

  let output = '';
  let exited = false;
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (output += String(chunk)));
  child.on('error', (error) => (output += `Could not run sipp (Debian's sip-tester): ${error.message}`));
  const finished = new Promise<number | null>((done) => child.on('close', done)).then(async (exitCode) => {
    exited = true;
    output += await readFile(join(directory, 'errors.log'), 'utf8').catch(() => '');
    await rm(directory, { recursive: true, force: true });
    release();
    return { exitCode, output };
  });

  const listening = await until(async () => (exited ? 'exited' : (await isBound(port)) && 'bound'), {
    intervalMs: 10,
  });
  if (listening === 'exited' && remotePort === undefined) {
    throw new Error(`SIPp exited before it listened:\n${(await finished).output}`);
  }
  return {
    address: { address: HOST, port },
    finished,
    stop: () => {
      child.kill('SIGKILL');
      return finished;
    },
  };
}

/** Asks the kernel, since binding the port to test it could take it from SIPp. */
async function isBound(port: number): Promise<boolean> {
  const local = `: 0100007F:${port.toString(16).toUpperCase().padStart(4, '0')} `;
  return (await readFile('/proc/net/udp', 'utf8')).includes(local);
}
