import { hash } from 'node:crypto';
import { unlessMalformed } from '../message/errors.js';
import { parseParams, quote, unquote } from '../message/grammar.js';
import type { HeaderLine } from '../message/headers.js';
import type { SipRequest } from '../message/message.js';
import { parseUri } from '../message/uri.js';
import { Nonces, type NonceUse } from './nonces.js';
import { equalInConstantTime } from './signer.js';

export type DigestAlgorithm = 'md5' | 'sha256';

/** The hash of `username:realm:password` in hex, by algorithm. */
type DigestSecrets = Partial<Record<DigestAlgorithm, string>>;

const WIRE_NAMES: Record<DigestAlgorithm, string> = { md5: 'MD5', sha256: 'SHA-256' };
const MAX_USERNAME_LENGTH = 255;

/** A request's answer to one of our challenges. Nothing yet says that the password was right. */
export interface DigestClaim {
  readonly username: string;
  readonly algorithm: DigestAlgorithm;
  readonly response: string;
  /** All that the response covers, but for the secret. */
  readonly signed: string;
  readonly nonce: NonceUse;
}

interface DigestServerOptions {
  readonly realm: string;
  /** Those that a challenge offers, in order. */
  readonly algorithms: readonly DigestAlgorithm[];
  readonly nowMs?: () => number;
}

/** RFC 3261 §22.4 and RFC 8760, as the side that asks. */
export class DigestServer {
  private readonly nonces: Nonces;

  constructor(private readonly options: DigestServerOptions) {
    this.nonces = new Nonces(options.nowMs ?? (() => performance.now()));
  }

  /** The headers of a 401. `stale` tells a phone to try again without doubting its password. */
  challenge(address: string, stale: boolean): HeaderLine[] {
    const shared = `Digest realm=${quote(this.options.realm)}, nonce="${this.nonces.issue(address)}", qop="auth"`;
    return this.options.algorithms.map((algorithm) => [
      'WWW-Authenticate',
      `${shared}, algorithm=${WIRE_NAMES[algorithm]}${stale ? ', stale=true' : ''}`,
    ]);
  }

  /** 'stale' is a nonce that is old, spent, another address's or not ours. It needs no secret, and keeps nothing. */
  read(request: SipRequest, address: string): DigestClaim | 'absent' | 'stale' | 'malformed' {
    const fields = this.fieldsForUs(request);
    if (!fields) return 'absent';
    const { username, nonce = '', uri = '', response = '', qop, nc = '', cnonce = '' } = fields;
    // IMS phones open with an empty digest, to say who they are.
    if (response === '') return 'absent';
    const named = fields.algorithm?.toUpperCase() ?? 'MD5';
    const algorithm = this.options.algorithms.find((candidate) => WIRE_NAMES[candidate] === named);
    const counted = qop?.toLowerCase() === 'auth' && /^[\da-f]{1,8}$/i.test(nc) && cnonce !== '';
    if (!username || username.length > MAX_USERNAME_LENGTH || !algorithm) return 'malformed';
    if ((qop !== undefined && !counted) || !covers(uri, request.uri)) return 'malformed';

    // RFC 2069's digest has no count, so its nonce is good once.
    const use = this.nonces.check(nonce, address, counted ? parseInt(nc, 16) : 0);
    if (!use) return 'stale';
    const target = hash(algorithm, `${request.method}:${uri}`);
    const signed = (counted ? [nonce, nc, cnonce, qop, target] : [nonce, target]).join(':');
    return { username, algorithm, response: response.toLowerCase(), signed, nonce: use };
  }

  /** Whether the claim was made with this secret. */
  matches({ algorithm, signed, response }: DigestClaim, secrets: DigestSecrets): boolean {
    const secret = secrets[algorithm];
    return secret !== undefined && equalInConstantTime(hash(algorithm, `${secret}:${signed}`), response);
  }

  /** Uses up a claim that matched. False when a copy of it got there first. */
  spend(claim: DigestClaim): boolean {
    return this.nonces.spend(claim.nonce);
  }

  secretsOf(username: string, password: string): DigestSecrets {
    const text = `${username}:${this.options.realm}:${password}`;
    return { md5: hash('md5', text), sha256: hash('sha256', text) };
  }

  private fieldsForUs({ headers }: SipRequest): Partial<Record<string, string>> | undefined {
    return [...headers.all('Authorization'), ...headers.all('Proxy-Authorization')]
      .filter((value) => /^digest\s/i.test(value))
      .map((value) => [...parseParams(value.slice('digest'.length), ',')])
      .map((params) => Object.fromEntries(params.map(([name, value]) => [name, unquote(value)])))
      .find(({ realm }) => realm === this.options.realm);
  }
}

/** A digest for one number must not dial another. Some clients, SIPp among them, sign only the host. */
function covers(signedUri: string, requestUri: string): boolean {
  if (signedUri === requestUri) return true;
  const [signed, asked] = [unlessMalformed(() => parseUri(signedUri)), parseUri(requestUri)];
  return signed?.host === asked.host && (signed.user === undefined || signed.user === asked.user);
}
