import { SipWriteError } from './errors.js';
import { breaksLine, isToken, splitList } from './grammar.js';

/** RFC 3261 §7.3.3, and the extensions that registered a letter. */
const COMPACT_NAMES = new Map(
  Object.entries({
    b: 'referred-by',
    c: 'content-type',
    e: 'content-encoding',
    f: 'from',
    i: 'call-id',
    k: 'supported',
    l: 'content-length',
    m: 'contact',
    o: 'event',
    r: 'refer-to',
    s: 'subject',
    t: 'to',
    u: 'allow-events',
    v: 'via',
    x: 'session-expires',
    y: 'identity',
  }),
);

/** Most headers are spelled one of a few ways, and finding a spelling is cheaper than checking and folding it. */
const KEYS = new Map(
  [
    'Via From To Call-ID CSeq Contact Max-Forwards Route Record-Route Content-Type Content-Length Allow Supported',
    'Require Session-Expires Min-SE Replaces Expires Subject User-Agent Authorization Proxy-Authorization',
  ]
    .flatMap((names) => names.split(' '))
    .map((name) => [name, toKey(name)]),
);

export type HeaderLine = readonly [name: string, value: string];

interface Field {
  readonly key: string;
  readonly name: string;
  value: string;
}

/** The long, lower-case form of a header's name. */
export function headerKey(name: string): string {
  return KEYS.get(name) ?? toKey(name);
}

function toKey(name: string): string {
  const lower = name.toLowerCase();
  return lower.length === 1 ? (COMPACT_NAMES.get(lower) ?? lower) : lower;
}

/** Header lines in their order, as text. Every way in refuses what could break out of its line. */
export class Headers {
  private readonly fields: Field[] = [];

  constructor(lines?: Iterable<HeaderLine>) {
    if (lines) for (const [name, value] of lines) this.add(name, value);
  }

  add(name: string, value: string): void {
    const key = KEYS.get(name);
    if (key === undefined && !isToken(name))
      throw new SipWriteError(`${JSON.stringify(name)} is not a header name`);
    this.fields.push({ key: key ?? toKey(name), name, value: checked(name, value) });
  }

  /** Takes the lines of one header from another message, which has already checked them. */
  copy(name: string, from: Headers): void {
    const key = headerKey(name);
    for (const field of from.fields)
      if (field.key === key) this.fields.push({ key, name, value: field.value });
  }

  /** The first line with this name. */
  get(name: string): string | undefined {
    return this.first(name)?.value;
  }

  /** Every line with this name, unsplit. */
  all(name: string): string[] {
    const key = headerKey(name);
    const values: string[] = [];
    for (const field of this.fields) if (field.key === key) values.push(field.value);
    return values;
  }

  /** Every value of a header that is a list, whether on separate lines or joined by commas. */
  list(name: string): string[] {
    const values: string[] = [];
    for (const line of this.all(name)) for (const value of splitList(line, ',')) values.push(value);
    return values;
  }

  /** Every line, named as it was written. */
  lines(): [name: string, value: string][] {
    return this.fields.map(({ name, value }) => [name, value]);
  }

  /** Every line but those with these names. */
  except(...names: string[]): HeaderLine[] {
    const keys = names.map(headerKey);
    return this.fields.filter(({ key }) => !keys.includes(key)).map(({ name, value }) => [name, value]);
  }

  /** Replaces the first value of a list and keeps the others. */
  replaceTop(name: string, value: string): void {
    const field = this.first(name);
    if (field) field.value = [checked(name, value), ...splitList(field.value, ',').slice(1)].join(', ');
  }

  /** Every line but Content-Length, which only the body can decide. */
  format(): string {
    let text = '';
    for (const { key, name, value } of this.fields) {
      if (key !== 'content-length') text += `${name}: ${value}\r\n`;
    }
    return text;
  }

  private first(name: string): Field | undefined {
    const key = headerKey(name);
    for (const field of this.fields) if (field.key === key) return field;
    return undefined;
  }
}

function checked(name: string, value: string): string {
  if (breaksLine(value)) throw new SipWriteError(`The ${name} header holds a line break or a NUL`);
  return value;
}
