import { closeSync } from 'node:fs';
import { tryLock, waitForLock } from '../src/machine/file-lock.js';
import { build, isBuilt } from './build.js';
import { install, isInstalled } from './install.js';
import { ROOT } from './root.js';

/** Installs and builds what is missing or stale in this checkout, one command at a time. */
export async function prepare({ mayInstall = true } = {}) {
  let lock = tryLock(ROOT);
  if (lock === undefined) {
    console.log('Waiting for another command that is preparing this checkout...');
    lock = await waitForLock(ROOT);
  }
  try {
    if (mayInstall && !isInstalled(ROOT)) await install(ROOT);
    if (!isBuilt(ROOT)) await build(ROOT);
  } finally {
    closeSync(lock);
  }
}
