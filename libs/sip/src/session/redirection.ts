import { unlessMalformed } from '../message/errors.js';
import type { SipResponse } from '../message/message.js';
import { parseNameAddress } from '../message/name-address.js';
import type { Uri } from '../message/uri.js';

const MAX_CONTACTS = 16;

/** The readable contacts of a 3xx, by falling q and then in their order (RFC 3261 §8.1.3.4). */
export function redirectContacts(response: SipResponse): Uri[] {
  return response.headers
    .list('Contact')
    .slice(0, MAX_CONTACTS)
    .flatMap((value) => unlessMalformed(() => parseNameAddress(value)) ?? [])
    .map(({ uri, params }) => ({ uri, q: Number(params.get('q') ?? 1) || 0 }))
    .sort((a, b) => b.q - a.q)
    .map(({ uri }) => uri);
}
