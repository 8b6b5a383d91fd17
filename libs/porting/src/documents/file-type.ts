import { Refusal } from '#platform';

export const CONTENT_TYPES = ['application/pdf', 'image/png', 'image/jpeg'] as const;
export type ContentType = (typeof CONTENT_TYPES)[number];

interface FileType {
  /** How such a file starts, in Latin-1. */
  readonly signature: string;
  readonly extensions: readonly [string, ...string[]];
}

const FILE_TYPES: Record<ContentType, FileType> = {
  'application/pdf': { signature: '%PDF-', extensions: ['.pdf'] },
  'image/png': { signature: '\x89PNG\r\n\x1a\n', extensions: ['.png'] },
  'image/jpeg': { signature: '\xff\xd8\xff', extensions: ['.jpg', '.jpeg'] },
};

const MAX_NAME_LENGTH = 120;

/** What a file is, whatever it is called and whatever type it was sent as. */
export function contentTypeOf(bytes: Buffer): ContentType {
  if (bytes.length === 0) throw Refusal.invalid('file', 'is empty');
  const head = bytes.toString('latin1', 0, 16);
  const type = CONTENT_TYPES.find((candidate) => head.startsWith(FILE_TYPES[candidate].signature));
  if (!type) throw Refusal.invalid('file', 'must be a PDF, PNG or JPEG, and its content is none of these');
  return type;
}

/** A name that is safe to show and to save, and whose extension tells the truth. */
export function filenameFor(sent: string, type: ContentType): string {
  const { extensions } = FILE_TYPES[type];
  // Cf holds the marks that reverse text, with which a name can hide its real ending.
  const visible = sent.replace(/^.*[/\\]/s, '').replace(/[\p{Cc}\p{Cf}]/gu, '');
  const name = visible.trim().slice(0, MAX_NAME_LENGTH).toWellFormed() || 'document';
  return extensions.some((extension) => name.toLowerCase().endsWith(extension)) ? name : name + extensions[0];
}
