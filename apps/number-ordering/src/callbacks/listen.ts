import type { DynamicModule, INestApplicationContext, NestApplicationOptions } from '@nestjs/common';
import { createServer } from '#http';
import { CallbackSettings } from './callback.settings.js';

/** Carriers sign the bytes they send, so those reach the route unparsed. */
export async function listenForCallbacks(
  root: DynamicModule,
  options: NestApplicationOptions,
): Promise<INestApplicationContext> {
  const app = await createServer(root, options, { readJson: (bytes) => bytes });
  app
    .getHttpAdapter()
    .getInstance()
    .addContentTypeParser('application/x-www-form-urlencoded', { parseAs: 'buffer' }, (_, bytes, done) =>
      done(null, bytes),
    );
  const { port, host } = app.get(CallbackSettings);
  await app.listen(port, host);
  return app;
}
