import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { UserError } from '../src/user-error.js';
import { run } from './run.js';
import { NODE_PACKAGE } from './runtime.js';

/** @typedef {{ version?: string, optional?: boolean, devOptional?: boolean, link?: boolean }} LockedPackage */

/**
 * Whether node_modules has what the lock file names, whoever installed it.
 *
 * @param {string} root
 * @returns {boolean}
 */
export function isInstalled(root) {
  // npm writes this last, so an install that was cut short has none.
  if (!existsSync(join(root, 'node_modules/.package-lock.json'))) return false;

  const lock = /** @type {{ packages: Record<string, LockedPackage> }} */ (
    readJson(join(root, 'package-lock.json'))
  );
  return Object.entries(lock.packages).every(([path, locked]) => {
    if (!path.startsWith('node_modules/') || locked.link) return true;
    const manifest = join(root, path, 'package.json');
    if (!existsSync(manifest)) return locked.optional && path !== `node_modules/${NODE_PACKAGE ?? ''}`;
    return /** @type {LockedPackage} */ (readJson(manifest)).version === locked.version;
  });
}

/** @param {string} root */
export async function install(root) {
  console.log('Installing packages...');
  // The build needs the development packages, which NODE_ENV=production would leave out.
  const args = ['ci', '--include=dev', '--include=optional', '--loglevel=error'];
  // PATH may lead to the Node in node_modules, which is about to be deleted.
  const { npm_node_execpath: node, npm_execpath: npm } = process.env;
  const options = { cwd: root };
  const status =
    node && npm?.endsWith('npm-cli.js')
      ? await run(node, [npm, ...args], options)
      : await run('npm', args, options);
  if (status !== 0) throw new UserError('npm ci failed: put right what it says above, then try again.');
}

/**
 * @param {string} path
 * @returns {unknown}
 */
function readJson(path) {
  return JSON.parse(readFileSync(path, 'utf8'));
}
