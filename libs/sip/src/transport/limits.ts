/** What one peer may take from the others. */
export interface Limits {
  /** From one address and port. One address may send four times as many. By default there is no limit. */
  readonly messagesPerSec: number;
  readonly connectionsPerSource: number;
  readonly connections: number;
  /** For a connection to open and bring its first message, and for any later message to arrive whole. */
  readonly messageTimeoutMs: number;
  /** How long a connection lasts if nothing that it asks for is granted. */
  readonly strangerTimeoutMs: number;
  readonly idleTimeoutMs: number;
  /** Written to a connection and not yet taken by the peer. */
  readonly unsentBytes: number;
  /** Past this, a request outside a dialog gets 503. */
  readonly transactions: number;
}

export const DEFAULT_LIMITS: Limits = {
  messagesPerSec: Infinity,
  connectionsPerSource: 500,
  connections: 10_000,
  messageTimeoutMs: 10_000,
  strangerTimeoutMs: 60_000,
  // A call may pass no message from its answer to its end.
  idleTimeoutMs: 24 * 3_600_000,
  unsentBytes: 512 * 1024,
  transactions: 200_000,
};

/** Who limits count against: an IPv4 address, or the /64 that one IPv6 subscriber is given. */
export function sourceKey(address: string): string {
  if (!address.includes(':')) return address;
  const [left = [], right = []] = address.split('::').map((side) => side.split(':').filter(Boolean));
  const zeros = Array<string>(Math.max(8 - left.length - right.length, 0)).fill('0');
  return [...left, ...zeros, ...right].slice(0, 4).join(':');
}
