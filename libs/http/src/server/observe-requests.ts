import type { NestFastifyApplication } from '@nestjs/platform-fastify';
import { Histogram, Registry } from 'prom-client';
import { currentLogContext, Logger, withLogContext } from '#platform';
import type { ApiRequest } from '../request.js';

const PROBES = new Set(['/health', '/ready']);

/** Gives each request its id, one log line and one sample. Neither has the URL, which could hold anything. */
export function observeRequests(app: NestFastifyApplication): void {
  const log = app.get(Logger);
  const durations = new Histogram({
    name: 'tollwire_http_request_duration_seconds',
    help: 'Time to answer an HTTP request',
    labelNames: ['method', 'route', 'status'],
    registers: [app.get(Registry)],
  });

  const fastify = app.getHttpAdapter().getInstance();
  fastify.addHook('onRequest', (request, reply, done) => {
    void reply.header('X-Request-Id', request.id);
    done();
  });
  // Not earlier: reading the body would lose the async context.
  fastify.addHook('preHandler', (request: ApiRequest, _, done) => {
    withLogContext({ request_id: request.id }, () => {
      request.logContext = currentLogContext();
      done();
    });
  });
  fastify.addHook('onResponse', (request: ApiRequest, reply, done) => {
    const labels = {
      method: request.method,
      route: request.routeOptions.url ?? 'unknown',
      status: reply.statusCode,
    };
    if (!PROBES.has(labels.route)) {
      durations.observe(labels, reply.elapsedTime / 1000);
      const ids = { request_id: request.id, ...request.logContext };
      log.info({ ...ids, ...labels, duration_ms: Math.round(reply.elapsedTime) }, 'Request');
    }
    done();
  });
}
