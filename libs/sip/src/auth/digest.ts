import { hash } from 'node:crypto';
import { parseParams, quote, unquote } from '../message/grammar.js';

export interface Credentials {
  readonly username: string;
  readonly password: string;
}

export interface Challenge {
  readonly realm: string;
  readonly nonce: string;
  readonly opaque: string | undefined;
  /** As the server wrote it. */
  readonly algorithm: string;
  readonly hashName: string;
  readonly qop: 'auth' | 'auth-int' | undefined;
  readonly stale: boolean;
}

interface SignedRequest {
  readonly method: string;
  readonly uri: string;
  readonly body: string;
  /** How many requests have used the nonce, this one included. */
  readonly count: number;
  readonly cnonce: string;
}

/** RFC 8760. */
const HASHES = new Map([
  ['md5', 'md5'],
  ['sha-256', 'sha256'],
  ['sha-512-256', 'sha512-256'],
]);
const SESSION_SUFFIX = /-sess$/i;

/** Undefined for a challenge that we cannot answer. */
export function parseChallenge(value: string): Challenge | undefined {
  if (!/^digest\s/i.test(value)) return undefined;
  const params = parseParams(value.slice('digest'.length), ',');
  const param = (name: string): string | undefined => {
    const raw = params.get(name);
    return raw === undefined ? undefined : unquote(raw);
  };
  const [realm, nonce, algorithm = 'MD5'] = [param('realm'), param('nonce'), param('algorithm')];
  const hashName = HASHES.get(algorithm.toLowerCase().replace(SESSION_SUFFIX, ''));
  const offered = (param('qop') ?? '').toLowerCase().match(/[^\s,]+/g);
  const qop = (['auth', 'auth-int'] as const).find((name) => offered?.includes(name));
  if (realm === undefined || nonce === undefined || !hashName || (offered && !qop)) return undefined;
  const stale = param('stale')?.toLowerCase() === 'true';
  return { realm, nonce, opaque: param('opaque'), algorithm, hashName, qop, stale };
}

/** The value of an Authorization header (RFC 7616 §3.4). */
export function answerChallenge(
  challenge: Challenge,
  credentials: Credentials,
  request: SignedRequest,
): string {
  const { realm, nonce, opaque, algorithm, qop } = challenge;
  const { method, uri, cnonce } = request;
  const digest = (...parts: string[]): string => hash(challenge.hashName, parts.join(':'));
  const nc = request.count.toString(16).padStart(8, '0');
  const secret = digest(credentials.username, realm, credentials.password);
  const perSession = SESSION_SUFFIX.test(algorithm);
  const a1 = perSession ? digest(secret, nonce, cnonce) : secret;
  const a2 = qop === 'auth-int' ? digest(method, uri, digest(request.body)) : digest(method, uri);
  const fields = [
    `username=${quote(credentials.username)}`,
    `realm=${quote(realm)}`,
    `nonce=${quote(nonce)}`,
    `uri=${quote(uri)}`,
    `response="${qop ? digest(a1, nonce, nc, cnonce, qop, a2) : digest(a1, nonce, a2)}"`,
    `algorithm=${algorithm}`,
  ];
  if (qop) fields.push(`qop=${qop}`, `nc=${nc}`);
  if (qop !== undefined || perSession) fields.push(`cnonce=${quote(cnonce)}`);
  if (opaque !== undefined) fields.push(`opaque=${quote(opaque)}`);
  return `Digest ${fields.join(', ')}`;
}
