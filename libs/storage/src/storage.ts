import type { Readable } from 'node:stream';
import { create as contentDisposition } from 'content-disposition';

/** What a signed URL gives, and until when. */
export interface Link {
  readonly key: string;
  readonly contentType: string;
  /** The name that a browser saves it under. */
  readonly filename: string;
  /** At most seven days, which is as long as S3 signs for. */
  readonly lifetimeSeconds: number;
}

/** Files by key. Whoever stores one keeps its key, type and owner in a table of their own. */
export abstract class Storage {
  /** Replaces what was there. A reader gets the old file or the new one, never a part. */
  abstract put(key: string, content: Readable): Promise<void>;

  /** Undefined if there is no such file. */
  abstract get(key: string): Promise<StoredFile | undefined>;

  abstract has(key: string): Promise<boolean>;

  /** Succeeds if there is no such file. */
  abstract delete(key: string): Promise<void>;

  /** A URL from which anyone who has it can download the file, with no other credential. */
  abstract signedUrl(link: Link): Promise<string>;
}

export interface StoredFile {
  readonly sizeBytes: number;
  readonly content: Readable;
}

/** Keys are made from ids, never from a user's text, so a bad one is a bug. None can climb out of a folder. */
export function checkKey(key: string): string {
  if (/^\w[\w.-]*(\/\w[\w.-]*)*$/.test(key)) return key;
  throw new Error(`${JSON.stringify(key)} is not a storage key`);
}

/** A browser saves an attachment and does not render it, whatever it holds. */
export function asAttachment(filename: string): string {
  return contentDisposition(filename.replace(/[\p{Cc}/\\]/gu, '_'));
}
