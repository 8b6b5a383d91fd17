import { once } from 'node:events';
import { createServer, type AddressInfo } from 'node:net';
import { TLSSocket, type SecureContext } from 'node:tls';
import { byContentLength } from './stream-framer.js';
import type { Listener, StreamListener, TransportName } from './transport.js';
import { UdpTransport } from './udp-transport.js';
import { byWebSocket } from './web-socket.js';

interface BindAddress {
  readonly host: string;
  /** 0 lets the system choose. */
  readonly port: number;
}

export type ListenAddress = BindAddress &
  (
    | { readonly transport: Exclude<TransportName, 'tls' | 'wss'> }
    /** `certificate` is asked at each connection, so a renewed one needs no restart. */
    | { readonly transport: 'tls' | 'wss'; readonly certificate: () => SecureContext }
  );

/** Opens all or none. Rejects with the socket's own error, such as EADDRINUSE. */
export async function listenOn(
  addresses: readonly ListenAddress[],
  onError: (error: Error) => void,
): Promise<Listener[]> {
  const listeners: Listener[] = [];
  try {
    for (const address of addresses) {
      const { transport, host, port } = address;
      listeners.push(
        transport === 'udp'
          ? await UdpTransport.bind(host, port, onError)
          : await listenForStreams(transport, address, onError),
      );
    }
    return listeners;
  } catch (error) {
    await Promise.all(listeners.map((listener) => listener.close()));
    throw error;
  }
}

async function listenForStreams(
  transport: StreamListener['transport'],
  address: ListenAddress,
  onError: (error: Error) => void,
): Promise<StreamListener> {
  const server = createServer();
  // Until there is someone to take it, a connection is turned away.
  server.on('connection', (socket) => socket.destroy());
  await once(server.listen({ host: address.host, port: address.port, ipv6Only: true }), 'listening');
  server.on('error', onError);
  const bound = server.address() as AddressInfo;
  return {
    transport,
    local: { address: bound.address, port: bound.port },
    framing: transport === 'ws' || transport === 'wss' ? byWebSocket() : byContentLength,
    secure: (socket) =>
      'certificate' in address
        ? new TLSSocket(socket, { isServer: true, secureContext: address.certificate() })
        : socket,
    listen: (accept) => void server.removeAllListeners('connection').on('connection', accept),
    close: () => new Promise((resolve) => server.close(() => resolve())),
  };
}
