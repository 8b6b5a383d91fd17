import multipart from '@fastify/multipart';
import type { NestFastifyApplication } from '@nestjs/platform-fastify';
import { InputPipe } from './input.pipe.js';

/** Sets an app up for routes that declare their input with `Field`. It also needs `InputInterceptor`. */
export async function acceptInput(app: NestFastifyApplication): Promise<void> {
  await app.getHttpAdapter().getInstance().register(multipart);
  app.useGlobalPipes(new InputPipe());
}
