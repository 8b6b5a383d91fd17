import { createHash } from 'node:crypto';
import { globSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { NestFastifyApplication } from '@nestjs/platform-fastify';

/** Serves the browser client's modules, as they were built, to pages of any origin. */
export function serveBrowserClient(app: NestFastifyApplication): void {
  const fastify = app.getHttpAdapter().getInstance();
  const folder = fileURLToPath(new URL('.', import.meta.resolve('#sdk')));
  for (const name of globSync(['browser.js', 'browser/*.js'], { cwd: folder })) {
    const script = readFileSync(join(folder, name), 'utf8').replace(/^\/\/# sourceMappingURL=.*/m, '');
    const etag = `"${createHash('sha256').update(script).digest('base64url')}"`;
    // Asked for afresh each time, so that a page never runs modules of two releases.
    const headers = { ETag: etag, 'Cache-Control': 'no-cache', 'Access-Control-Allow-Origin': '*' };
    fastify.get(`/sdk/${name}`, (request, reply) =>
      request.headers['if-none-match'] === etag
        ? reply.status(304).headers(headers).send()
        : reply.type('text/javascript; charset=utf-8').headers(headers).send(script),
    );
  }
}
