import { appendFileSync, mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { tryLock } from '../machine/file-lock.js';
import { UserError } from '../user-error.js';

/** The folder that `--data-dir` names, held by this process until it exits. */
export class DataFolder {
  readonly path: string;

  constructor(path: string) {
    this.path = resolve(path);
    if (this.lock() === undefined) {
      throw new UserError(
        `The data folder ${this.path} is in use by another Tollwire: stop that one, or choose another --data-dir.`,
      );
    }
  }

  pathOf(...names: string[]): string {
    return join(this.path, ...names);
  }

  /** Makes an empty file to take a lock on. It is never removed, or two runs could lock two different files. */
  lockFile(name: string): string {
    const path = this.pathOf(name);
    appendFileSync(path, '', { mode: 0o600 });
    return path;
  }

  /** Only its owner can read the file, and a reader sees the old one or the new one whole. */
  writeJson(name: string, value: unknown): void {
    const partial = this.pathOf(`${name}.partial`);
    rmSync(partial, { force: true });
    writeFileSync(partial, `${JSON.stringify(value, null, 2)}\n`, { mode: 0o600, flag: 'wx', flush: true });
    renameSync(partial, this.pathOf(name));
  }

  remove(name: string): void {
    rmSync(this.pathOf(name), { force: true });
  }

  private lock(): number | undefined {
    let file: string;
    try {
      mkdirSync(this.pathOf('logs'), { recursive: true, mode: 0o700 });
      file = this.lockFile('supervisor.lock');
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      const problem =
        code === 'ENOTDIR' || code === 'EEXIST' ? 'is not a folder' : `cannot be written (${code ?? ''})`;
      throw new UserError(`${this.path} ${problem}: give --data-dir a folder that you may write to.`);
    }
    return tryLock(file);
  }
}
