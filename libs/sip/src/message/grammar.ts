/** Names are in lower case. A parameter with no value maps to ''. Quoted values keep their quotes. */
export type Params = ReadonlyMap<string, string>;

const TOKEN = /^[\w.!%*+`'~-]+$/;
const QUOTE = 34;
const OPEN_BRACKET = 60;
const LINE_BREAKING = /[\r\n\0]/;
export const NO_PARAMS: Params = new Map();

export function isToken(text: string): boolean {
  return TOKEN.test(text);
}

export function breaksLine(text: string): boolean {
  return LINE_BREAKING.test(text);
}

/** The index of the quote that closes the string opened at `start`, or -1. */
export function closingQuote(text: string, start: number): number {
  for (let i = start + 1; i < text.length; i++) {
    if (text[i] === '\\') i++;
    else if (text[i] === '"') return i;
  }
  return -1;
}

/** Splits at each separator outside quotes and angle brackets, and leaves out empty items. */
export function splitList(text: string, separator: ',' | ';'): string[] {
  const items: string[] = [];
  for (let start = 0; start < text.length;) {
    const end = nextSeparator(text, start, separator);
    const item = text.slice(start, end).trim();
    if (item !== '') items.push(item);
    start = end + 1;
  }
  return items;
}

/** The text's length when there is none. */
function nextSeparator(text: string, start: number, separator: string): number {
  const wanted = separator.charCodeAt(0);
  for (let i = start; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code === wanted) return i;
    if (code === QUOTE) i = closingQuote(text, i);
    else if (code === OPEN_BRACKET) i = text.indexOf('>', i);
    if (i < 0) break;
  }
  return text.length;
}

export function parseParams(text: string, separator: ',' | ';' = ';'): Params {
  if (text === '') return NO_PARAMS;
  const params = new Map<string, string>();
  for (const item of splitList(text, separator)) {
    const equals = item.indexOf('=');
    if (equals < 0) params.set(item.toLowerCase(), '');
    else params.set(item.slice(0, equals).trimEnd().toLowerCase(), item.slice(equals + 1).trimStart());
  }
  return params;
}

export function formatParams(params: Params): string {
  let text = '';
  for (const [name, value] of params) text += value === '' ? `;${name}` : `;${name}=${value}`;
  return text;
}

/** The text before and after the first `separator`; the second part is '' when there is none. */
export function cut(text: string, separator: string): [string, string] {
  const at = text.indexOf(separator);
  return at < 0 ? [text, ''] : [text.slice(0, at), text.slice(at + separator.length)];
}

export function quote(text: string): string {
  return `"${text.replace(/["\\]/g, '\\$&')}"`;
}

export function unquote(text: string): string {
  const quoted = text.length >= 2 && text.startsWith('"') && text.endsWith('"');
  return quoted ? text.slice(1, -1).replace(/\\(.)/gs, '$1') : text;
}
