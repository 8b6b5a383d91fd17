import { createSocket, type Socket } from 'node:dgram';
import { once } from 'node:events';
import { isIPv6 } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import type { DatagramSocket, Endpoint } from './transport.js';

/** Holds a burst of calls while the event loop is busy. The kernel caps it at `net.core.rmem_max`. */
const RECEIVE_BUFFER_BYTES = 4 * 1024 * 1024;

export class UdpTransport implements DatagramSocket {
  readonly local: Endpoint;

  private constructor(private readonly socket: Socket) {
    const { address, port } = socket.address();
    this.local = { address, port };
  }

  /** Rejects with the socket's own error, such as EADDRINUSE. */
  static async bind(host: string, port: number, onError: (error: Error) => void): Promise<UdpTransport> {
    const family = isIPv6(host) ? 6 : 4;
    const socket = createSocket({
      type: family === 6 ? 'udp6' : 'udp4',
      ipv6Only: family === 6,
      // Every destination is an IP address, and the usual look-up would put off each datagram by a tick.
      lookup: (address, _options, done) => done(null, address, family),
    });
    try {
      const listening = once(socket, 'listening');
      socket.bind(port, host);
      await listening;
    } catch (error) {
      socket.close();
      throw error;
    }
    socket.on('error', onError);
    try {
      socket.setRecvBufferSize(RECEIVE_BUFFER_BYTES);
    } catch {
      // Some kernels refuse a size past their cap. The default still works.
    }
    return new UdpTransport(socket);
  }

  listen(receive: (bytes: Buffer, source: Endpoint) => void): void {
    this.socket.on('message', receive);
  }

  send(bytes: Buffer, { address, port }: Endpoint, onFailure?: (error: Error) => void): void {
    // Hearing how it went costs a tick, and nobody asks about a response.
    const done =
      onFailure &&
      ((error: Error | null): void => {
        if (error) onFailure(error);
      });
    try {
      this.socket.send(bytes, port, address, done);
    } catch (error) {
      if (done) process.nextTick(done, error);
    }
  }

  async close(): Promise<void> {
    while (this.socket.getSendQueueCount() > 0) await sleep(1);
    await new Promise<void>((resolve) => this.socket.close(resolve));
  }
}
