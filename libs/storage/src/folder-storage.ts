import { randomUUID } from 'node:crypto';
import { createWriteStream } from 'node:fs';
import { mkdir, open, readdir, rename, rm, stat } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import type { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { DAY_MS, Refusal } from '#platform';
import type { LinkSigner } from './link-signer.js';
import { asAttachment, checkKey, type Link, Storage, type StoredFile } from './storage.js';
import type { Folder } from './storage.settings.js';

/** The path, under the public URL, at which the API calls `download`. */
export const FILES_PATH = '/files';

interface Download {
  readonly headers: Record<string, string>;
  readonly content: Readable;
}

export class FolderStorage extends Storage {
  /** Where files are written before they get their names. No key starts with a dot. */
  private readonly partials: string;

  constructor(
    private readonly folder: Folder,
    private readonly signer: LinkSigner,
  ) {
    super();
    this.partials = join(folder.path, '.partial');
  }

  /** Makes the folder, and removes what a process that died left half written. */
  async prepare(): Promise<this> {
    await mkdir(this.partials, { recursive: true, mode: 0o700 });
    for (const name of await readdir(this.partials)) {
      const path = join(this.partials, name);
      const partial = await stat(path).catch(ignoreMissing);
      if (partial && partial.mtimeMs < Date.now() - DAY_MS) await rm(path, { force: true });
    }
    return this;
  }

  async put(key: string, content: Readable): Promise<void> {
    const path = this.pathOf(key);
    const partial = join(this.partials, randomUUID());
    const file = createWriteStream(partial, { mode: 0o600, flush: true });
    const closed = new Promise<void>((resolve) => file.once('close', resolve));
    try {
      await pipeline(content, file);
      await mkdir(dirname(path), { recursive: true, mode: 0o700 });
      await rename(partial, path);
    } catch (error) {
      // A source can fail before the file has even been created.
      await closed;
      await rm(partial, { force: true });
      throw error;
    }
  }

  async get(key: string): Promise<StoredFile | undefined> {
    const file = await open(this.pathOf(key)).catch(ignoreMissing);
    return file && { sizeBytes: (await file.stat()).size, content: file.createReadStream() };
  }

  async has(key: string): Promise<boolean> {
    return (await stat(this.pathOf(key)).catch(ignoreMissing)) !== undefined;
  }

  async delete(key: string): Promise<void> {
    await rm(this.pathOf(key), { force: true });
  }

  signedUrl(link: Link): Promise<string> {
    checkKey(link.key);
    const base = this.folder.publicUrl.replace(/\/+$/, '');
    return Promise.resolve(`${base}${FILES_PATH}?${this.signer.sign(link).toString()}`);
  }

  /** The reply to a signed URL, given its query. */
  async download(query: URLSearchParams): Promise<Download> {
    const link = this.signer.verify(query);
    const file = await this.get(link.key);
    if (!file) throw new Refusal('not_found', 'This file has been deleted.');
    const headers = {
      'Content-Type': link.contentType,
      'Content-Length': String(file.sizeBytes),
      'Content-Disposition': asAttachment(link.filename),
      // A user's file comes from the API's own origin, so nothing in it may ever run.
      'Content-Security-Policy': "sandbox; default-src 'none'",
      'X-Content-Type-Options': 'nosniff',
      'Cache-Control': 'private, no-store',
    };
    return { headers, content: file.content };
  }

  private pathOf(key: string): string {
    return join(this.folder.path, checkKey(key));
  }
}

function ignoreMissing(error: unknown): undefined {
  if ((error as NodeJS.ErrnoException).code !== 'ENOENT') throw error;
}
