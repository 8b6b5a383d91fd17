import type { NestFastifyApplication } from '@nestjs/platform-fastify';
import { EnvelopeFilter } from '#http';
import { Logger } from '#platform';
import { FILES_PATH, FolderStorage, Storage } from '#storage';

/**
 * Answers the signed URLs of a storage folder; a bucket answers its own. The signature is the only
 * credential, so this stands outside Nest's routes, which all need a key.
 */
export function serveFiles(app: NestFastifyApplication): void {
  const storage = app.get(Storage);
  if (!(storage instanceof FolderStorage)) return;

  const errors = new EnvelopeFilter(app.get(Logger));
  const fastify = app.getHttpAdapter().getInstance();
  fastify.get<{ Querystring: Record<string, string> }>(
    FILES_PATH,
    { errorHandler: (error, _, reply) => errors.send(error, reply) },
    async (request, reply) => {
      const { headers, content } = await storage.download(new URLSearchParams(request.query));
      return reply.headers(headers).send(content);
    },
  );
}
