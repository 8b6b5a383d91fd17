import { readdirSync, readFileSync, readlinkSync, realpathSync } from 'node:fs';
import { tryLock, waitForLock } from '../machine/file-lock.js';
import { UserError } from '../user-error.js';
import type { DataFolder } from './data-folder.js';
import { progress } from './terminal.js';

const PATIENCE_MS = 8000;

/**
 * Takes the lock that every process of a run inherits. When a supervisor was killed its processes are still
 * ending, with the ports and the database in hand: this waits for them, and kills those that take too long.
 */
export async function outlastLeftovers(folder: DataFolder): Promise<number> {
  const file = folder.lockFile('processes.lock');
  const wait = (): Promise<number | undefined> =>
    waitForLock(file, AbortSignal.timeout(PATIENCE_MS)).catch(() => undefined);

  let lock = tryLock(file);
  if (lock === undefined) {
    progress('Waiting for the processes of the last run to end');
    lock = await wait();
  }
  if (lock === undefined) {
    for (const pid of holdersOf(realpathSync(file))) attempt(() => process.kill(pid, 'SIGKILL'));
    lock = await wait();
  }
  if (lock !== undefined) return lock;
  throw new UserError(`Processes of the last run still have ${file} open: stop them, then start again.`);
}

/** Linux alone can tell, and it tells those that hold the lock from those that only have the file open. */
function holdersOf(file: string): number[] {
  const list = (folder: string): string[] => attempt(() => readdirSync(folder)) ?? [];
  const holds = (pid: string, fd: string): boolean =>
    readlinkSync(`/proc/${pid}/fd/${fd}`) === file &&
    /^lock:/m.test(readFileSync(`/proc/${pid}/fdinfo/${fd}`, 'utf8'));
  return list('/proc')
    .filter((pid) => /^\d+$/.test(pid) && list(`/proc/${pid}/fd`).some((fd) => attempt(() => holds(pid, fd))))
    .map(Number);
}

/** A process may end, or prove to be another user's, at any step. */
function attempt<T>(step: () => T): T | undefined {
  try {
    return step();
  } catch {
    return undefined;
  }
}
