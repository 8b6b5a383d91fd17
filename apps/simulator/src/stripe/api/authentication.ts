import { hash, timingSafeEqual } from 'node:crypto';
import { invalidRequest } from './errors.js';

/** Takes the key as a bearer token, as the SDK sends it, or as the user name of `curl -u KEY:`. */
export function authenticate(authorization: string | undefined, secretKey: string): void {
  const [scheme, credentials] = authorization?.split(' ') ?? [];
  if (!credentials) throw invalidRequest('No API key was given. Send `Authorization: Bearer KEY`.', {}, 401);
  const isBasic = scheme?.toLowerCase() === 'basic';
  const key = isBasic ? Buffer.from(credentials, 'base64').toString().replace(/:.*/s, '') : credentials;
  if (!timingSafeEqual(hash('sha256', key, 'buffer'), hash('sha256', secretKey, 'buffer'))) {
    throw invalidRequest('Invalid API Key provided.', {}, 401);
  }
}
