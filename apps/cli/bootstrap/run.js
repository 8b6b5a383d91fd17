import { spawn } from 'node:child_process';
import { constants } from 'node:os';
import { UserError } from '../src/user-error.js';

const STOP_SIGNALS = /** @type {const} */ (['SIGINT', 'SIGTERM', 'SIGHUP']);
const PARENT_POLL_MS = 250;

/**
 * Runs a command on this terminal and passes on the signals that we get. If we were told to stop, we exit
 * when it does.
 *
 * @param {string} command
 * @param {string[]} args
 * @param {import('node:child_process').SpawnOptions} [options]
 * @returns {Promise<number>} its exit status, as a shell would give it
 */
export function run(command, args, options = {}) {
  const child = spawn(command, args, { stdio: 'inherit', ...options });
  let told = false;
  /** @param {NodeJS.Signals} signal */
  const passOn = (signal) => {
    told = true;
    child.kill(signal);
  };
  for (const signal of STOP_SIGNALS) process.on(signal, passOn);

  return new Promise((resolve, reject) => {
    child.once('error', reject);
    child.once('exit', (code, signal) => {
      for (const each of STOP_SIGNALS) process.off(each, passOn);
      const status = signal ? 128 + constants.signals[signal] : (code ?? 1);
      if (told) process.exit(status);
      resolve(status);
    });
  });
}

/**
 * Gives the rest of this process's life to a Node program, whose IPC channel closes even if we are killed.
 *
 * @param {string} node
 * @param {string[]} args
 * @param {string} [cwd]
 * @returns {Promise<never>}
 */
export async function handOver(node, args, cwd) {
  process.exit(await run(node, args, { cwd, stdio: ['inherit', 'inherit', 'inherit', 'ipc'] }));
}

/** npm passes on SIGINT and SIGTERM, but dies in silence of any other signal. */
export function stopWithParent() {
  const parent = process.ppid;
  const timer = setInterval(() => {
    if (process.ppid === parent) return;
    clearInterval(timer);
    process.kill(process.pid, 'SIGTERM');
  }, PARENT_POLL_MS).unref();
}

/**
 * @param {unknown} error
 * @returns {never}
 */
export function fail(error) {
  console.error(error instanceof UserError ? error.message : error);
  process.exit(1);
}
