import { Resolver } from 'node:dns/promises';
import { isLocalhost } from './target.js';

export type Resolve = (hostname: string) => Promise<string[]>;

/**
 * Asks DNS directly. `dns.lookup` would use the four threads of libuv's pool, which one tenant's
 * slow name server could keep from everyone else.
 */
export function dnsResolver(): Resolve {
  const resolver = new Resolver({ timeout: 2000, tries: 2 });
  return async (hostname) => {
    if (isLocalhost(hostname)) return ['127.0.0.1', '::1'];
    const answers = await Promise.allSettled([resolver.resolve4(hostname), resolver.resolve6(hostname)]);
    return answers.flatMap((answer) => (answer.status === 'fulfilled' ? answer.value : []));
  };
}
