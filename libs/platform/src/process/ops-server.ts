import { once } from 'node:events';
import { createServer, type ServerResponse } from 'node:http';
import type { Registry } from 'prom-client';
import type { SocketAddress } from '../settings/environment.js';
import type { Readiness } from './readiness.js';

/** Serves `/health`, `/ready` and `/metrics` on a port of their own, which is not for the public. */
export async function listenForOps(
  at: SocketAddress,
  readiness: Readiness,
  metrics: Registry,
): Promise<void> {
  const json = (response: ServerResponse, status: number, body: object): void => {
    response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(body));
  };
  const answer = async (path: string | undefined, response: ServerResponse): Promise<void> => {
    if (path === '/health') {
      json(response, 200, { status: 'ok' });
    } else if (path === '/ready') {
      const report = await readiness.report();
      json(response, report.ready ? 200 : 503, report);
    } else if (path === '/metrics') {
      const text = await metrics.metrics();
      response.writeHead(200, { 'content-type': metrics.contentType }).end(text);
    } else {
      json(response, 404, { paths: ['/health', '/ready', '/metrics'] });
    }
  };

  const server = createServer((request, response) => {
    answer(request.url?.split('?')[0], response).catch(() => json(response, 500, { status: 'error' }));
  });
  await once(server.listen(at.port, at.address), 'listening');
}
