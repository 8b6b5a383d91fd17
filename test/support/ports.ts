import { randomInt } from 'node:crypto';
import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { createServer } from 'node:net';

const BLOCK_SIZE = 100;
// Above the last port that `fetch` refuses, and below those that the OS hands out by itself.
const FIRST_BLOCK = 110;
const LAST_BLOCK = 326;
const TRIES = 50;

export interface PortBlock {
  /** The first of 99 free ports. */
  port: number;
  release: () => void;
}

/** Holds the block's hundredth port until it is released, which keeps tests in other processes out of it. */
export async function reservePorts(): Promise<PortBlock> {
  for (let tries = 0; tries < TRIES; tries++) {
    const port = randomInt(FIRST_BLOCK, LAST_BLOCK + 1) * BLOCK_SIZE;
    const release = await occupy('tcp', port + BLOCK_SIZE - 1).catch(() => undefined);
    if (!release) continue;
    if ((await takenPorts(port)).length === 0) return { port, release: () => void release() };
    await release();
  }
  throw new Error(`Found no free block of ports in ${TRIES} tries`);
}

/** The ports of a block on which something listens, by TCP or UDP. */
export async function takenPorts(first: number): Promise<number[]> {
  const taken = [];
  for (let port = first; port < first + BLOCK_SIZE - 1; port++) {
    try {
      for (const protocol of ['tcp', 'udp'] as const) await (await occupy(protocol, port))();
    } catch {
      taken.push(port);
    }
  }
  return taken;
}

/** Listens on a loopback port, and gives the function that frees it. */
export async function occupy(protocol: 'tcp' | 'udp', port: number): Promise<() => Promise<void>> {
  const listener =
    protocol === 'tcp'
      ? createServer().listen(port, '127.0.0.1')
      : createSocket('udp4').bind(port, '127.0.0.1');
  listener.unref();
  await once(listener, 'listening');
  return async () => {
    await once(listener.close(), 'close');
  };
}
