import { createSocket, type Socket } from 'node:dgram';
import { once } from 'node:events';
import { isIPv6 } from 'node:net';
import type { DatagramSocket, Endpoint } from './transport.js';

/** Holds a burst of calls while the event loop is busy. The kernel caps it at `net.core.rmem_max`. */
const RECEIVE_BUFFER_BYTES = 4 * 1024 * 1024;

export class UdpTransport implements DatagramSocket {
  readonly local: Endpoint;
  private unsent = 0;
  private onFlushed: (() => void) | undefined;

  private constructor(private readonly socket: Socket) {
    const { address, port } = socket.address();
    this.local = { address, port };
  }

  /** Rejects with the socket's own error, such as EADDRINUSE. */
  static async bind(host: string, port: number, onError: (error: Error) => void): Promise<UdpTransport> {
    const socket = createSocket(isIPv6(host) ? { type: 'udp6', ipv6Only: true } : { type: 'udp4' });
    try {
      await once(socket.bind(port, host), 'listening');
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

  send(bytes: Buffer, destination: Endpoint, onFailure: (error: Error) => void): void {
    const done = (error: Error | null): void => {
      if (error) onFailure(error);
      if (--this.unsent === 0) this.onFlushed?.();
    };
    this.unsent++;
    try {
      this.socket.send(bytes, destination.port, destination.address, done);
    } catch (error) {
      process.nextTick(done, error);
    }
  }

  async close(): Promise<void> {
    if (this.unsent > 0) await new Promise<void>((resolve) => (this.onFlushed = resolve));
    await new Promise<void>((resolve) => this.socket.close(resolve));
  }
}
