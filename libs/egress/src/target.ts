import { isIP } from 'node:net';
import type { AddressPolicy } from './address-policy.js';

/** Why a URL may not be requested, as far as can be told without a DNS look-up. */
export function problemWithUrl(text: string, policy: AddressPolicy): string | undefined {
  const url = URL.parse(text);
  if (url?.protocol !== 'https:' && url?.protocol !== 'http:') return 'it is not an http or https URL';
  if (url.username !== '' || url.password !== '') return 'it holds a user name or password';

  // The URL parser has already turned spellings such as 0x7f.1 and 2130706433 into dotted form.
  const literal = url.hostname.replace(/^\[|\]$/g, '');
  if (isIP(literal) !== 0) return policy(literal, url.protocol);
  if (isLocalhost(url.hostname)) return policy('127.0.0.1', url.protocol);
  return url.protocol === 'http:' ? 'it must use https' : undefined;
}

/** RFC 6761 §6.3 */
export function isLocalhost(hostname: string): boolean {
  return /(^|\.)localhost\.?$/.test(hostname);
}
