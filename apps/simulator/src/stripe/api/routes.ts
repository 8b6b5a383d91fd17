import type { FastifyInstance, FastifyRequest } from 'fastify';
import { newId } from '../state/ids.js';
import type { Account } from './account.js';
import { authenticate } from './authentication.js';
import type { Endpoint } from './endpoint.js';
import type { IdempotencyKeys, Reply } from './idempotency.js';
import { parseForm } from './params.js';

interface ApiOptions {
  readonly secretKey: string;
  readonly account: Account;
  readonly keys: IdempotencyKeys;
  readonly endpoints: readonly Endpoint[];
}

export function addApiRoutes(
  server: FastifyInstance,
  { secretKey, account, keys, endpoints }: ApiOptions,
): void {
  for (const endpoint of endpoints) {
    server.route<{ Params: { id?: string }; Body: string | undefined }>({
      method: endpoint.method,
      url: endpoint.path,
      onRequest(request, reply, done) {
        authenticate(request.headers.authorization, secretKey);
        const key = idempotencyKeyOf(request);
        if (key) reply.raw.once('close', keys.claim(key));
        done();
      },
      handler(request, reply) {
        const { pathname: path, search } = new URL(request.url, 'http://localhost');
        const params = parseForm(`${search.slice(1)}&${request.body ?? ''}`);
        const work = endpoint.prepare(params);
        const key = idempotencyKeyOf(request);
        const requestId = newId('req');
        const run = (): Reply =>
          account.answer(
            `http://${request.host}`,
            { id: requestId, idempotency_key: key ?? null },
            (context) => work(context, request.params.id ?? ''),
          );
        const { status, body, replayed } = key
          ? keys.once(key, { path, params }, run)
          : { ...run(), replayed: false };
        if (key) void reply.header('idempotency-key', key);
        if (replayed) void reply.header('idempotent-replayed', 'true');
        return reply.status(status).header('request-id', requestId).send(body);
      },
    });
  }
}

/** A key has no effect on a read. */
function idempotencyKeyOf(request: FastifyRequest): string | undefined {
  const key = request.headers['idempotency-key'];
  return request.method === 'POST' && typeof key === 'string' ? key : undefined;
}
