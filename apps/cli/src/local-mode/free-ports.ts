import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { UserError } from '../user-error.js';
import type { Listener } from './addresses.js';

/** Tries every port before anything is started, so that a clash costs one sentence and no clean-up. */
export async function assertFree(listeners: Listener[]): Promise<void> {
  for (const listener of listeners) {
    const { protocol, host, port } = listener;
    const socket =
      protocol === 'tcp' ? createServer().listen(port, host) : createSocket('udp4').bind(port, host);
    try {
      await once(socket, 'listening');
    } catch (error) {
      throw explain(error as NodeJS.ErrnoException, listener);
    } finally {
      socket.close();
    }
  }
}

function explain({ code }: NodeJS.ErrnoException, { protocol, host, port }: Listener): UserError {
  const name = `${protocol.toUpperCase()} port ${port}`;
  switch (code) {
    case 'EADDRINUSE':
      return new UserError(
        `${name} is already in use: stop the program that has it, or choose another --port.`,
      );
    case 'EADDRNOTAVAIL':
      return new UserError(`This machine has no address ${host}: give --host one that it has, or 0.0.0.0.`);
    default:
      return new UserError(`${name} cannot be opened (${code ?? 'no reason given'}): choose another --port.`);
  }
}
