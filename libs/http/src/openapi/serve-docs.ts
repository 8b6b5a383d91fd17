import type { NestFastifyApplication } from '@nestjs/platform-fastify';
import apiReference from '@scalar/fastify-api-reference';
import { buildDocument, type DocumentSpec } from './document.js';

/** Whatever the page might want to fetch from elsewhere, the browser will not let it. */
const SAME_ORIGIN_ONLY = "default-src 'self' 'unsafe-inline' data: blob:; frame-ancestors 'none'";

/** Serves `{base}/openapi.json`, and renders it at `{base}/docs`. */
export async function serveDocs(
  app: NestFastifyApplication,
  base: '' | `/${string}`,
  spec: DocumentSpec,
): Promise<void> {
  let document: object | undefined;
  const url = `${base}/openapi.json`;

  await app
    .getHttpAdapter()
    .getInstance()
    .register(async (fastify) => {
      fastify.get(url, () => (document ??= buildDocument(app, spec)));
      fastify.addHook('onSend', async (_, reply) => {
        void reply.header('Content-Security-Policy', SAME_ORIGIN_ONLY);
      });
      await fastify.register(apiReference, {
        routePrefix: `${base}/docs` as `/${string}`,
        configuration: {
          url,
          pageTitle: spec.title,
          withDefaultFonts: false,
          telemetry: false,
          agent: { disabled: true },
          mcp: { disabled: true },
          showDeveloperTools: 'never',
          hideClientButton: true,
        },
      });
    });
}
