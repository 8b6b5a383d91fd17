import { isUtf8 } from 'node:buffer';
import { createServer, type IncomingMessage } from 'node:http';
import type { Duplex } from 'node:stream';
import { WebSocketServer, type WebSocket } from 'ws';
import { MAX_MESSAGE_BYTES } from '../message/message.js';
import { isKeepAlive } from '../message/parse.js';
import type { FrameSink, Framing } from './transport.js';

const SUBPROTOCOL = 'sip';
const NOT_SIP = 'HTTP/1.1 400 Bad Request\r\nConnection: close\r\nContent-Length: 0\r\n\r\n';

/** RFC 7118, as the server: one SIP message to each WebSocket message, on any path. */
export function byWebSocket(): Framing {
  const opening = new WeakMap<Duplex, (webSocket: WebSocket) => void>();
  const webSockets = new WebSocketServer({
    noServer: true,
    clientTracking: false,
    autoPong: false,
    maxPayload: MAX_MESSAGE_BYTES,
    handleProtocols: () => SUBPROTOCOL,
  });
  // It never listens. It is handed the sockets that have passed the limits on connections.
  const http = createServer((_request, response) => {
    response.writeHead(426, { Upgrade: 'websocket', Connection: 'close' }).end();
  });
  http.on('upgrade', (request, socket, head) => {
    if (!offersSip(request)) socket.end(NOT_SIP);
    else webSockets.handleUpgrade(request, socket, head, (webSocket) => opening.get(socket)?.(webSocket));
  });

  return (socket, sink) => {
    let open: WebSocket | undefined;
    opening.set(socket, (webSocket) => read((open = webSocket), sink));
    http.emit('connection', socket);
    return (bytes) => open?.send(bytes, { binary: !isUtf8(bytes) });
  };
}

function offersSip({ headers }: IncomingMessage): boolean {
  return (headers['sec-websocket-protocol'] ?? '').split(',').some((name) => name.trim() === SUBPROTOCOL);
}

function read(webSocket: WebSocket, sink: FrameSink): void {
  webSocket.on('message', (bytes: Buffer) => {
    if (isKeepAlive(bytes)) sink.ping(() => bytes.length > 2 && webSocket.send('\r\n'));
    else sink.message(bytes);
  });
  webSocket.on('ping', (data) => sink.ping(() => webSocket.pong(data)));
  webSocket.on('error', ({ code }: NodeJS.ErrnoException) => {
    sink.broken(code === 'WS_ERR_UNSUPPORTED_MESSAGE_LENGTH' ? 'too_large' : 'bad_start_line');
  });
}
