import { once } from 'node:events';
import { createServer, type IncomingHttpHeaders, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { buffer } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';

interface Received {
  method: string;
  url: string;
  headers: IncomingHttpHeaders & Record<string, string>;
  body: string;
}

type Handler = (request: Received, response: ServerResponse) => unknown;

export interface LoopbackServer {
  url: string;
  port: number;
  requests: Received[];
  /** The bodies of the requests, as webhook events. */
  events: () => any[];
  /** Replace it to change how the server answers. */
  handle: Handler;
  /** Refuses connections until `reopen`. */
  close: () => Promise<void>;
  reopen: () => Promise<void>;
}

/** An HTTP server that records what it is sent and is closed when the test ends. By default it answers 200. */
export async function serve(
  handle: Handler = (_, response) => response.end('ok'),
  host = '127.0.0.1',
): Promise<LoopbackServer> {
  const server = createServer((request, response) => {
    buffer(request).then(
      (body) => {
        const received = {
          method: request.method!,
          url: request.url!,
          headers: request.headers as any,
          body: body.toString(),
        };
        self.requests.push(received);
        self.handle(received, response);
      },
      () => response.destroy(),
    );
  });
  await once(server.listen(0, host), 'listening');
  const { port } = server.address() as AddressInfo;

  const self: LoopbackServer = {
    url: `http://${host}:${port}`,
    port,
    requests: [],
    events: () => self.requests.map(({ body }) => JSON.parse(body)),
    handle,
    async close() {
      if (!server.listening) return;
      server.close().closeAllConnections();
      await once(server, 'close');
    },
    async reopen() {
      await once(server.listen(port, host), 'listening');
    },
  };
  onTestFinished(self.close);
  return self;
}
