import { randomInt } from 'node:crypto';
import { createSocket, type Socket, type SocketOptions } from 'node:dgram';
import { lookup } from 'node:dns';
import { once } from 'node:events';
import { isIP, isIPv6 } from 'node:net';

/** Both ends are included. */
export interface PortRange {
  readonly first: number;
  readonly last: number;
}

export class NoFreePortError extends Error {
  override readonly name = 'NoFreePortError';

  constructor(range?: PortRange) {
    super(`No even UDP port is free${range ? ` from ${range.first} to ${range.last}` : ''}`);
  }
}

/** Half of the system's choices are odd. */
const SYSTEM_ATTEMPTS = 64;

/**
 * Binds an even port, as RFC 3550 §11 asks of RTP: from `range`, or else one that the system chooses.
 * The caller listens for the socket's `error` event.
 */
export async function bindEvenPort(host: string, range?: PortRange): Promise<Socket> {
  for (const port of range ? evenPortsFromAnywhere(range) : Array<number>(SYSTEM_ATTEMPTS).fill(0)) {
    const socket = await bindIfFree(host, port);
    if (socket && socket.address().port % 2 === 0) return socket;
    socket?.close();
  }
  throw new NoFreePortError(range);
}

interface Bound {
  address(): { readonly port: number };
  close(): void;
}

/**
 * Binds an even port, any if none is named, and the next one for RTCP. Nothing if either is taken. `bind` is
 * `bindIfFree`, or its like for another kind of socket.
 */
export async function bindPortPair<Port extends Bound>(
  bind: (host: string, port: number) => Promise<Port | undefined>,
  host: string,
  port?: number,
): Promise<{ readonly rtp: Port; readonly rtcp: Port } | undefined> {
  for (let attempts = port === undefined ? SYSTEM_ATTEMPTS : 1; attempts > 0; attempts--) {
    const first = await bind(host, port ?? 0);
    if (!first) continue;
    const firstPort = first.address().port;
    let second: Port | undefined;
    try {
      second = await bind(host, firstPort ^ 1);
    } finally {
      if (!second) first.close();
    }
    if (second) return firstPort % 2 === 0 ? { rtp: first, rtcp: second } : { rtp: second, rtcp: first };
  }
  return undefined;
}

function* evenPortsFromAnywhere({ first, last }: PortRange): Generator<number> {
  const lowest = first + (first % 2);
  const count = Math.floor((last - lowest) / 2) + 1;
  if (count <= 0) return;
  const start = randomInt(count);
  for (let step = 0; step < count; step++) yield lowest + 2 * ((start + step) % count);
}

/** Nothing if the port is taken. Port 0 is any. */
export async function bindIfFree(host: string, port: number): Promise<Socket | undefined> {
  const ipv6Only = isIPv6(host);
  const socket = createSocket({ type: ipv6Only ? 'udp6' : 'udp4', ipv6Only, lookup: lookUpNamesOnly() });
  try {
    const listening = once(socket, 'listening');
    socket.bind(port, host);
    await listening;
    return socket;
  } catch (error) {
    socket.close();
    if ((error as NodeJS.ErrnoException).code === 'EADDRINUSE') return undefined;
    throw error;
  }
}

/** Node's own look-up defers every send by a tick, even to an IP address. A socket mostly sends to one. */
function lookUpNamesOnly(): SocketOptions['lookup'] {
  let lastHost: string | undefined;
  let family = 0;
  return (host, options, callback) => {
    if (host !== lastHost) family = isIP((lastHost = host));
    if (family) callback(null, host, family);
    else lookup(host, options, callback);
  };
}
