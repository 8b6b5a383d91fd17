import type { DynamicModule, NestApplicationOptions } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { FastifyAdapter, type NestFastifyApplication } from '@nestjs/platform-fastify';
import type { FastifyReply } from 'fastify';
import { Logger, MINUTE_MS, newId, Readiness, Refusal } from '#platform';
import { EnvelopeFilter } from '../errors/envelope.filter.js';
import { MAX_JSON_BYTES } from '../input/json-body.js';
import { answerClientError } from './client-error.js';
import { observeRequests } from './observe-requests.js';

interface ServerOptions {
  /** What a route gets as its body, given the bytes of a JSON request. */
  readonly readJson: (bytes: Buffer) => unknown;
  /** Addresses and ranges whose `X-Forwarded-For` is believed. */
  readonly trustedProxies?: string[];
}

/** An HTTP app with request ids, the error envelope, logs, metrics, `/health` and `/ready`. It is not listening yet. */
export async function createServer(
  root: DynamicModule,
  nestOptions: NestApplicationOptions,
  { readJson, trustedProxies }: ServerOptions,
): Promise<NestFastifyApplication> {
  const adapter = new FastifyAdapter({
    bodyLimit: MAX_JSON_BYTES,
    requestTimeout: 5 * MINUTE_MS,
    trustProxy: trustedProxies,
    exposeHeadRoutes: false,
    genReqId: () => newId('req'),
    frameworkErrors: (error: Error, _: unknown, reply: FastifyReply) => filter.send(error, reply),
    clientErrorHandler: answerClientError,
  });
  const app = await NestFactory.create<NestFastifyApplication>(root, adapter, {
    ...nestOptions,
    bodyParser: false,
  });
  const filter: EnvelopeFilter = new EnvelopeFilter(app.get(Logger));
  app.useGlobalFilters(filter);
  observeRequests(app);

  const fastify = adapter.getInstance();
  fastify.removeAllContentTypeParsers();
  fastify.addContentTypeParser('application/json', { parseAs: 'buffer' }, (_: unknown, bytes: Buffer) =>
    Promise.resolve(bytes).then(readJson),
  );
  // Many clients send a form's content type with a POST that has no body.
  fastify.addContentTypeParser('*', { parseAs: 'buffer' }, (_, bytes, done) => {
    done(bytes.length === 0 ? null : Refusal.invalid('Content-Type', 'must be application/json'));
  });

  const readiness = app.get(Readiness);
  fastify.get('/health', () => ({ status: 'ok' }));
  fastify.get('/ready', async (_, reply) => {
    const report = await readiness.report();
    return reply.status(report.ready ? 200 : 503).send(report);
  });
  return app;
}
