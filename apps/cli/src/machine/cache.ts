import { accessSync, chmodSync, closeSync, constants, existsSync, lstatSync, mkdirSync } from 'node:fs';
import { mkdir, rename, rm, writeFile } from 'node:fs/promises';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { UserError } from '../user-error.js';
import { waitForLock } from './file-lock.js';
import { isRoot } from './user.js';

/**
 * Where unpacked programs and compiled code are kept between runs; it is safe to delete. Root's lies outside
 * its home, because PostgreSQL runs from here as another user.
 */
export function cacheFolder(): string {
  const usual = isRoot ? '/var/cache' : process.env.XDG_CACHE_HOME || join(homedir(), '.cache');
  const candidates = [join(usual, 'tollwire'), `/tmp/tollwire-cache-${process.geteuid?.() ?? 0}`];
  const folder = candidates.find(claim);
  if (folder) return folder;
  throw new UserError(`Tollwire needs a cache folder: make ${candidates.join(' or ')} yours and writable.`);
}

/** The cache's folder of this name, which `fill` makes if it is missing. It appears whole or not at all. */
export async function cached(
  name: string,
  fill: (folder: string) => Promise<void>,
  signal?: AbortSignal,
): Promise<string> {
  const folder = join(cacheFolder(), name);
  if (existsSync(folder)) return folder;

  await writeFile(`${folder}.lock`, '');
  const lock = await waitForLock(`${folder}.lock`, signal);
  try {
    if (!existsSync(folder)) {
      const partial = `${folder}.partial`;
      await rm(partial, { recursive: true, force: true });
      await mkdir(partial);
      await fill(partial);
      await rename(partial, folder);
    }
    return folder;
  } finally {
    closeSync(lock);
  }
}

/** Programs are run from this folder, so one that another user could have filled will not do. */
function claim(folder: string): boolean {
  try {
    mkdirSync(folder, { recursive: true });
    const stats = lstatSync(folder);
    if (!stats.isDirectory() || stats.uid !== process.geteuid?.()) return false;
    chmodSync(folder, 0o755);
    accessSync(folder, constants.W_OK);
    return true;
  } catch {
    return false;
  }
}
