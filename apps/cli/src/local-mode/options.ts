import { isIPv4 } from 'node:net';
import { UserError } from '../user-error.js';

export interface StartOptions {
  dataDir: string;
  port: number;
  host: string;
}

export const LOOPBACK = '127.0.0.1';

export const DEFAULT_OPTIONS: StartOptions = { dataDir: '.tollwire', port: 3000, host: LOOPBACK };

/** PostgreSQL never runs as root, so it cannot have a privileged port. */
const LOWEST_PORT = 1024;
/** The 99 ports above it must exist too. */
const HIGHEST_PORT = 65_436;

export function parsePort(text: string): number {
  const port = Number(text);
  if (/^\d+$/.test(text) && port >= LOWEST_PORT && port <= HIGHEST_PORT) return port;
  throw new UserError(
    `Give --port a whole number from ${LOWEST_PORT} to ${HIGHEST_PORT}, not ${JSON.stringify(text)}.`,
  );
}

export function parseHost(text: string): string {
  if (text === 'localhost') return LOOPBACK;
  if (isIPv4(text)) return text;
  throw new UserError(
    `Give --host one of this machine's IPv4 addresses, or 0.0.0.0 for all, not ${JSON.stringify(text)}.`,
  );
}

export function parseDataDir(text: string): string {
  // A flag in its place means that the value was left out.
  if (text.trim() && !text.startsWith('--')) return text;
  throw new UserError(`Give --data-dir the path of a folder, not ${JSON.stringify(text)}.`);
}
