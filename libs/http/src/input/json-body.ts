import { Refusal } from '#platform';

export const MAX_JSON_BYTES = 1024 * 1024;
const MAX_DEPTH = 32;

const utf8 = new TextDecoder('utf-8', { fatal: true });

/** Parses a request body. An empty one is no body at all. */
export function parseJsonBody(bytes: Buffer): object | undefined {
  if (bytes.length === 0) return undefined;
  let body: unknown;
  try {
    body = JSON.parse(utf8.decode(bytes));
  } catch (error) {
    // The parser's own message quotes the body, which may hold a secret.
    const place =
      error instanceof SyntaxError ? (/ at position \d+/.exec(error.message)?.[0] ?? '') : ' in UTF-8';
    throw Refusal.invalid('body', `is not valid JSON${place}`);
  }
  if (!isPlainObject(body)) throw Refusal.invalid('body', 'must be a JSON object');
  requireStorable(body);
  return body;
}

export function isPlainObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Refuses what could not be stored and given back as it was sent. */
export function requireStorable(value: unknown, path: readonly string[] = []): void {
  const refuse = (problem: string): never => {
    throw Refusal.invalid(path.join('.').slice(0, 200) || 'body', problem);
  };
  if (typeof value === 'string') {
    if (!isStorableText(value)) refuse('holds a NUL character or half of a surrogate pair');
  } else if (typeof value === 'number') {
    if (Math.abs(value) > Number.MAX_SAFE_INTEGER) refuse('is a number too large to keep exactly');
  } else if (typeof value === 'object' && value !== null) {
    if (path.length >= MAX_DEPTH) refuse(`is nested more than ${MAX_DEPTH} levels deep`);
    for (const [key, child] of Object.entries(value)) {
      if (key === '__proto__' || !isStorableText(key)) refuse('has a key that is not allowed');
      requireStorable(child, [...path, key]);
    }
  }
}

function isStorableText(text: string): boolean {
  return !text.includes('\0') && text.isWellFormed();
}
