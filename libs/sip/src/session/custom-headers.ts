import { SipWriteError } from '../message/errors.js';
import { headerKey, Headers, type HeaderLine } from '../message/headers.js';

const WRITTEN_BY_STACK = new Set([
  'via',
  'from',
  'to',
  'call-id',
  'cseq',
  'contact',
  'allow',
  'max-forwards',
  'route',
  'record-route',
  'content-type',
  'content-length',
  'session-expires',
  'min-se',
  'rseq',
]);

/** Checks the application's headers before the call changes state. Throws `SipWriteError`. */
export function customHeaders(
  headers?: Readonly<Record<string, string>> | readonly HeaderLine[],
): HeaderLine[] {
  if (!headers) return [];
  const lines: HeaderLine[] = Array.isArray(headers)
    ? [...(headers as HeaderLine[])]
    : Object.entries(headers);
  const probe = new Headers();
  for (const [name, value] of lines) {
    if (WRITTEN_BY_STACK.has(headerKey(name))) throw new SipWriteError(`The ${name} header cannot be set`);
    probe.add(name, value);
  }
  return lines;
}
