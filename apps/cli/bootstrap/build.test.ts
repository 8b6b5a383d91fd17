import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { build, isBuilt } from './build.js';
import { ROOT } from './root.js';

test('dist follows the sources as they are edited and deleted, and is mended when damaged', async () => {
  const root = mkdtempSync(join(tmpdir(), 'tollwire-build-'));
  onTestFinished(() => rmSync(root, { recursive: true }));
  const at = (path: string) => join(root, path);
  for (const name of ['node_modules', 'package.json', 'package-lock.json'])
    symlinkSync(join(ROOT, name), at(name));
  for (const name of ['tsconfig.json', 'tsconfig.build.json'])
    writeFileSync(at(name), readFileSync(join(ROOT, name)));
  mkdirSync(at('apps'));
  for (const name of ['kept', 'deleted', 'damaged'])
    writeFileSync(at(`apps/${name}.ts`), 'export const n = 1;');

  expect(isBuilt(root)).toBe(false);
  await build(root);
  writeFileSync(at('apps/kept.test.ts'), '');
  expect(isBuilt(root)).toBe(true);

  rmSync(at('dist/apps/damaged.js'));
  expect(isBuilt(root)).toBe(false);
  await build(root);
  expect(isBuilt(root)).toBe(true);

  writeFileSync(at('apps/kept.ts'), 'export const n = 2;');
  rmSync(at('apps/deleted.ts'));
  expect(isBuilt(root)).toBe(false);
  await build(root);
  expect(readFileSync(at('dist/apps/kept.js'), 'utf8')).toContain('n = 2');
  expect(existsSync(at('dist/apps/deleted.js'))).toBe(false);
}, 90_000);
