import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { LogFile } from './log-file.js';

test('a log goes on over a restart, and keeps one full file behind it', () => {
  const folder = mkdtempSync(join(tmpdir(), 'tollwire-log-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const path = join(folder, 'api.log');

  new LogFile(path, 8).write('one');
  const log = new LogFile(path, 8);
  for (const line of ['two', 'three']) log.write(line);

  expect(readFileSync(`${path}.1`, 'utf8')).toBe('one\ntwo\n');
  expect(readFileSync(path, 'utf8')).toBe('three\n');
});
