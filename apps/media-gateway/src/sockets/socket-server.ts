import { once } from 'node:events';
import { createServer } from 'node:http';
import { Injectable, type OnApplicationBootstrap, type OnApplicationShutdown } from '@nestjs/common';
import { type WebSocket, WebSocketServer } from 'ws';
import { CallSettings } from '#calls';
import { Logger, SECOND_MS } from '#platform';
import { GatewaySettings } from '../gateway.settings.js';

const MAX_MESSAGE_BYTES = 1024 * 1024;
const MAX_CONNECTIONS = 20_000;
const HANDSHAKE_MS = 10 * SECOND_MS;
const SERVICE_RESTART = 1012;
const NOT_FOUND = 'HTTP/1.1 404 Not Found\r\nConnection: close\r\nContent-Length: 0\r\n\r\n';

/** The WebSocket port behind SIGNALING_URL. Each feature takes the sockets of its own path. */
@Injectable()
export class SocketServer implements OnApplicationBootstrap, OnApplicationShutdown {
  private readonly routes = new Map<string, (socket: WebSocket) => void>();
  private readonly webSockets = new WebSocketServer({ noServer: true, maxPayload: MAX_MESSAGE_BYTES });
  private readonly http = createServer(
    { headersTimeout: HANDSHAKE_MS, requestTimeout: HANDSHAKE_MS, connectionsCheckingInterval: HANDSHAKE_MS },
    (_, response) => response.writeHead(426, { Upgrade: 'websocket', Connection: 'close' }).end(),
  );

  constructor(
    private readonly settings: GatewaySettings,
    private readonly calls: CallSettings,
    private readonly log: Logger,
  ) {
    this.http.maxConnections = MAX_CONNECTIONS;
    this.http.on('upgrade', (request, socket, head) => {
      const accept = this.routes.get(request.url?.split('?', 1)[0] ?? '');
      if (accept) this.webSockets.handleUpgrade(request, socket, head, accept);
      else socket.on('error', () => undefined).end(NOT_FOUND, () => socket.destroy());
    });
  }

  route(path: string, accept: (socket: WebSocket) => void): void {
    this.routes.set(path, accept);
  }

  async onApplicationBootstrap(): Promise<void> {
    if (this.calls.signalingUrl === undefined) return;
    await once(this.http.listen(this.settings.signalingPort, this.settings.hosts[4]), 'listening');
    this.http.on('error', (err) => this.log.error({ err }, 'The WebSocket port failed'));
  }

  onApplicationShutdown(): void {
    this.http.close();
    for (const socket of this.webSockets.clients) socket.close(SERVICE_RESTART);
  }
}
