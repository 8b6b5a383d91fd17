import { DAY_MS, MINUTE_MS, SECOND_MS } from '#platform';

const UNSTATED_MS = 5 * MINUTE_MS;

/** How long a response may be used again, by its Cache-Control header (RFC 9111 §5.2.2). */
export function freshForMs(cacheControl = ''): number {
  if (/\bno-(store|cache)\b/i.test(cacheControl)) return 0;
  const seconds = /\bmax-age="?(\d+)/i.exec(cacheControl)?.[1];
  return seconds === undefined ? UNSTATED_MS : Math.min(Number(seconds) * SECOND_MS, DAY_MS);
}
