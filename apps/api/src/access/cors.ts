import type { NestFastifyApplication } from '@nestjs/platform-fastify';

/**
 * Lets a web page read the replies to a publishable key, and to no other kind: a secret key that is put in a page
 * by mistake does not appear to work. Which origins may use a key is checked with the key.
 */
export function allowPublishableKeysFromPages(app: NestFastifyApplication): void {
  const fastify = app.getHttpAdapter().getInstance();
  fastify.addHook('onRequest', (request, reply, done) => {
    const { origin, authorization = '' } = request.headers;
    if (origin !== undefined && /^Bearer +tw_pub_/i.test(authorization)) {
      void reply.headers({
        'Access-Control-Allow-Origin': '*',
        'Access-Control-Expose-Headers': 'X-Request-Id, Retry-After',
      });
    }
    done();
  });
  // A preflight carries no key. It lets the request be made, which then stands or falls by its key.
  for (const path of ['/v1/calls', '/v1/ice-servers']) {
    fastify.options(path, (_, reply) =>
      reply
        .status(204)
        .headers({
          'Access-Control-Allow-Origin': '*',
          'Access-Control-Allow-Headers': 'Authorization, Content-Type, Idempotency-Key',
          'Access-Control-Max-Age': 7200,
        })
        .send(),
    );
  }
}
