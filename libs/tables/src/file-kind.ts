import { unreadable } from './findings.js';

export const SAVE_AS = 'Save the table as CSV or xlsx.';

const OTHER_KINDS: readonly (readonly [signature: RegExp | string, name: string])[] = [
  ['\xd0\xcf\x11\xe0', 'an Excel 97-2003 workbook (.xls), or a workbook with a password'],
  ['%PDF-', 'a PDF document'],
  ['\x1f\x8b', 'a gzip archive'],
  ['7z\xbc\xaf', 'a 7-Zip archive'],
  ['Rar!\x1a', 'a RAR archive'],
  ['\x89PNG', 'a PNG image'],
  ['\xff\xd8\xff', 'a JPEG image'],
  ['{\\rtf', 'an RTF document'],
  [/^(\xef\xbb\xbf)?\s*<(\?xml|!doctype|html|table)/i, 'an HTML or XML document'],
  [/^(\xef\xbb\xbf)?\s*(\[\s*)?\{\s*"/, 'JSON'],
];

/** By its first bytes, because a file's name often lies: many an `.xls` is text, or HTML. */
export function kindOf(file: Buffer): 'zip' | 'text' {
  const start = file.toString('latin1', 0, 64);
  if (start.startsWith('PK\x03\x04') || start.startsWith('PK\x05\x06')) return 'zip';
  const other = OTHER_KINDS.find(([signature]) =>
    typeof signature === 'string' ? start.startsWith(signature) : signature.test(start),
  );
  if (other) throw unreadable(`The file is ${other[1]}. ${SAVE_AS}`);
  return 'text';
}
