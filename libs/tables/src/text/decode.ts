import { isUtf8 } from 'node:buffer';
import { analyse } from 'chardet';
import iconv from 'iconv-lite';
import { SAVE_AS } from '../file-kind.js';
import { type Findings, unreadable } from '../findings.js';

const SAMPLE_BYTES = 16 * 1024;
const WESTERN = 'windows-1252';
const SURE_ENOUGH = 50;
/** With fewer, chardet judges the ASCII around them. */
const ENOUGH_HIGH_BYTES = 40;

/** UTF-32LE comes first, because its mark starts with that of UTF-16LE. */
const BYTE_ORDER_MARKS = [
  ['fffe0000', 'utf-32le'],
  ['0000feff', 'utf-32be'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
  ['efbbbf', 'utf-8'],
] as const;

export function isEncoding(name: string): boolean {
  // iconv-lite also knows ways of writing bytes, which are not character sets.
  return !/^(base64|hex|binary|_|constructor)/i.test(name) && iconv.encodingExists(name);
}

/** The file's own mark wins over `declared`, and a guess at a code page is never silent. */
export function decodeText(file: Buffer, declared: string | undefined, findings: Findings): string {
  const start = file.toString('hex', 0, 4);
  const known =
    BYTE_ORDER_MARKS.find(([mark]) => start.startsWith(mark))?.[1] ??
    declared ??
    unmarkedUtf16(file) ??
    (isUtf8(file) ? 'utf-8' : undefined);
  const encoding = known ?? guessCodePage(file);
  if (!known) findings.warn(`The file is not Unicode and was read as ${encoding}. If wrong, set encoding.`);

  const text = iconv.decode(file, encoding);
  if (text.includes('\0'))
    throw unreadable(`The file holds binary data (a NUL character), not text. ${SAVE_AS}`);
  // DOS programs end a file with Ctrl-Z.
  return text.endsWith('\x1a') ? text.slice(0, -1) : text;
}

/** Digits, delimiters and line ends all have a zero byte in UTF-16, and always on the same side. */
function unmarkedUtf16(file: Buffer): string | undefined {
  const sample = file.subarray(0, SAMPLE_BYTES);
  const zeros = (side: number): number => sample.filter((byte, at) => byte === 0 && at % 2 === side).length;
  const [even, odd] = [zeros(0), zeros(1)];
  if (Math.max(even, odd) < Math.max(sample.length / 16, Math.min(even, odd) * 4)) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

function guessCodePage(file: Buffer): string {
  const firstHighByte = file.toString('latin1').search(/[\x80-\xff]/);
  const from = Math.max(firstHighByte - 64, 0);
  const sample = file.subarray(from, from + SAMPLE_BYTES);
  if (sample.filter((byte) => byte >= 0x80).length < ENOUGH_HIGH_BYTES) return WESTERN;
  const [best] = analyse(sample);
  // Windows-1252 is Latin-1 with the euro sign, which must not be lost.
  const isUsable = best && best.confidence >= SURE_ENOUGH && !/^(ISO-8859-1$|UTF|ASCII)/.test(best.name);
  return isUsable && isEncoding(best.name) ? best.name : WESTERN;
}
