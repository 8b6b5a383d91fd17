import { closeSync, fstatSync, openSync, renameSync, writeSync } from 'node:fs';

const MAX_BYTES = 20 * 1024 * 1024;

/** A log that is added to over restarts. When it is full it becomes `NAME.1`, in place of the one before. */
export class LogFile {
  private fd: number;
  private bytes: number;

  constructor(
    readonly path: string,
    private readonly maxBytes = MAX_BYTES,
  ) {
    this.fd = openSync(path, 'a', 0o600);
    this.bytes = fstatSync(this.fd).size;
  }

  write(line: string): void {
    try {
      this.bytes += writeSync(this.fd, `${line}\n`);
      if (this.bytes >= this.maxBytes) this.rotate();
    } catch {
      // A full disk, or a log that someone deleted, is no reason to drop calls.
    }
  }

  private rotate(): void {
    this.bytes = 0;
    try {
      renameSync(this.path, `${this.path}.1`);
    } finally {
      const full = this.fd;
      this.fd = openSync(this.path, 'a', 0o600);
      closeSync(full);
    }
  }
}
