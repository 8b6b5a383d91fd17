import { spawn, type SpawnOptions } from 'node:child_process';
import { CLI } from '../../apps/cli/bootstrap/root.js';

export type Env = Record<string, string | undefined>;

export interface RunningCommand {
  /** Also the id of its process group, which is what a terminal sends Ctrl-C to. */
  pid: number;
  /** Standard output and error so far, as a terminal would show them. */
  output: () => string;
  isRunning: () => boolean;
  /** Its exit code, or the signal that killed it. */
  exited: Promise<number | string>;
  stop: () => Promise<void>;
}

/** A developer's own settings, such as a real Stripe key or database, must never reach a test. */
const INHERITED = /^(PATH|HOME|TMPDIR|XDG_CACHE_HOME|LD_LIBRARY_PATH|LOG_LEVEL|(https?|no)_proxy)$/i;

export function cleanEnv(overrides: Env = {}): Env {
  return {
    ...Object.fromEntries(Object.entries(process.env).filter(([name]) => INHERITED.test(name))),
    ...overrides,
  };
}

/** Runs the built `tollwire` command. Its IPC channel ends it even if the tests are killed. */
export function tollwire(args: string[], env?: Env): RunningCommand {
  return runCommand(process.execPath, [CLI, ...args], {
    env: cleanEnv(env),
    stdio: ['ignore', 'pipe', 'pipe', 'ipc'],
  });
}

export function runCommand(command: string, args: string[], options: SpawnOptions = {}): RunningCommand {
  const child = spawn(command, args, { env: cleanEnv(), detached: true, ...options });
  let output = '';
  let running = true;
  for (const stream of [child.stdout, child.stderr]) {
    stream?.setEncoding('utf8').on('data', (text: string) => (output += text));
  }
  const exited = new Promise<number | string>((resolve, reject) => {
    child.once('error', reject).once('close', (code, signal) => resolve(code ?? signal!));
  }).finally(() => (running = false));
  return {
    pid: child.pid!,
    output: () => output,
    isRunning: () => running,
    exited,
    async stop() {
      child.kill('SIGTERM');
      await exited;
    },
  };
}
