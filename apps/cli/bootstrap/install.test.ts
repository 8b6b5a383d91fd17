import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { isInstalled } from './install.js';

const LOCK = {
  packages: {
    '': { version: '0.1.0' },
    'node_modules/pg': { version: '8.0.0' },
    'node_modules/for-another-machine': { version: '1.0.0', optional: true },
  },
};
const FINISHED = { 'node_modules/.package-lock.json': {} };
const installed = (name: string, version: string) => ({ [`node_modules/${name}/package.json`]: { version } });

test.each([
  ['what the lock file names', true, { ...FINISHED, ...installed('pg', '8.0.0') }],
  ['one package more', true, { ...FINISHED, ...installed('pg', '8.0.0'), ...installed('extra', '1.0.0') }],
  ['another version', false, { ...FINISHED, ...installed('pg', '7.0.0') }],
  ['a package missing', false, FINISHED],
  ['an install that was cut short', false, installed('pg', '8.0.0')],
])('a checkout with %s is installed: %s', (_, expected, files) => {
  const root = mkdtempSync(join(tmpdir(), 'tollwire-install-'));
  onTestFinished(() => rmSync(root, { recursive: true }));
  for (const [path, content] of Object.entries({ 'package-lock.json': LOCK, ...files })) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), JSON.stringify(content));
  }
  expect(isInstalled(root)).toBe(expected);
});
