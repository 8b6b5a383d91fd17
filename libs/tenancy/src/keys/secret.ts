import { createHash, randomBytes } from 'node:crypto';

type KeyKind = 'live' | 'test' | 'pub' | 'admin';

export function newSecret(kind: KeyKind): string {
  return `tw_${kind}_${randomBytes(24).toString('hex')}`;
}

export function looksLikeSecret(text: string): boolean {
  return /^tw_(live|test|pub|admin)_[0-9a-f]{48}$/.test(text);
}

/** A slow hash would add nothing: the secret is 192 random bits, not a password. */
export function hashOf(secret: string): string {
  return createHash('sha256').update(secret).digest('hex');
}

/** Enough to tell keys apart in a list, such as `tw_live_…3f9a`. */
export function hintOf(secret: string): string {
  return `${secret.slice(0, secret.lastIndexOf('_') + 1)}…${secret.slice(-4)}`;
}
