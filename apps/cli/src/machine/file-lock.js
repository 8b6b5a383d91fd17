// Plain JavaScript, because the bootstrap takes a lock before anything is built.
import { spawnSync } from 'node:child_process';
import { closeSync, constants, openSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';

const DARWIN_O_EXLOCK = 0x20;
const FLOCK_EXIT_TAKEN = 1;
const RETRY_MS = 100;

/**
 * Takes an exclusive flock(2) on a file or folder that exists. The kernel frees it when the last process
 * that holds the descriptor closes it or dies, so it is never stale.
 *
 * @param {string} path
 * @returns {number | undefined} the descriptor that holds the lock, or nothing when it is taken
 */
export function tryLock(path) {
  if (process.platform === 'darwin') return openLocked(path);

  // Node has no flock(2). A lock belongs to the open file, so it outlives the command that took it for us.
  const fd = openSync(path, 'r');
  const { status, error, stderr } = spawnSync('flock', ['-n', '3'], {
    stdio: ['ignore', 'ignore', 'pipe', fd],
  });
  if (status === 0) return fd;
  closeSync(fd);
  if (status === FLOCK_EXIT_TAKEN) return undefined;
  throw new Error(`flock could not lock ${path}: ${error?.message ?? stderr.toString()}`);
}

/**
 * @param {string} path
 * @param {AbortSignal} [signal]
 * @returns {Promise<number>} the descriptor that holds the lock
 */
export async function waitForLock(path, signal) {
  for (;;) {
    const fd = tryLock(path);
    if (fd !== undefined) return fd;
    await sleep(RETRY_MS, undefined, { signal });
  }
}

/**
 * @param {string} path
 * @returns {number | undefined}
 */
function openLocked(path) {
  try {
    return openSync(path, constants.O_RDONLY | constants.O_NONBLOCK | DARWIN_O_EXLOCK);
  } catch (error) {
    if (/** @type {NodeJS.ErrnoException} */ (error).code === 'EAGAIN') return undefined;
    throw error;
  }
}
