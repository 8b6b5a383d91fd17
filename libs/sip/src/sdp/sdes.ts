import { randomBytes } from 'node:crypto';
import type { Attribute } from './description.js';

/** In our order of preference. */
export const SUITES = ['AES_CM_128_HMAC_SHA1_80', 'AES_CM_128_HMAC_SHA1_32'] as const;
export type Suite = (typeof SUITES)[number];

/** One `a=crypto` line (RFC 4568 §9.1). */
export interface SdesKey {
  readonly tag: number;
  readonly suite: Suite;
  /** The master key, then its salt. */
  readonly key: Uint8Array;
}

const KEY_BYTES = 30;
const TAG = /^\d{1,9}$/;
/** One key, perhaps with a lifetime. An MKI (`|1:4`) or a second key changes the packets, so neither matches. */
const KEY_PARAMS = /^inline:([A-Za-z\d+/]{40})(?:\|(?:2\^)?\d{1,20})?$/;
/** A hint, the default order, and what RFC 4568 §6.3.7 marks as safe to ignore. */
const HARMLESS_SESSION_PARAM = /^(?:WSH=|FEC_ORDER=FEC_SRTP$|-)/i;

export function newKey(tag: number, suite: Suite): SdesKey {
  return { tag, suite, key: new Uint8Array(randomBytes(KEY_BYTES)) };
}

/** The lines that we can honour in full, in the peer's order. */
export function usableKeys(attributes: readonly Attribute[]): SdesKey[] {
  return attributes.flatMap(([name, value]) => (name === 'crypto' ? (parseKey(value) ?? []) : []));
}

export function formatKey({ tag, suite, key }: SdesKey): Attribute {
  return ['crypto', `${tag} ${suite} inline:${Buffer.from(key).toString('base64')}`];
}

function parseKey(value: string): SdesKey | undefined {
  const [tag = '', suiteName = '', keyParams = '', ...sessionParams] = value.trim().split(/\s+/);
  const suite = SUITES.find((name) => name === suiteName.toUpperCase());
  const key = KEY_PARAMS.exec(keyParams)?.[1];
  if (!TAG.test(tag) || !suite || !key) return undefined;
  if (!sessionParams.every((param) => HARMLESS_SESSION_PARAM.test(param))) return undefined;
  return { tag: Number(tag), suite, key: new Uint8Array(Buffer.from(key, 'base64')) };
}
