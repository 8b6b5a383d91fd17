import { createParamDecorator, type ExecutionContext } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import type { LogContext } from '#platform';
import type { Upload } from './input/upload.js';

/** What the machinery learns about a request on its way to the route. */
export interface ApiRequest extends FastifyRequest {
  /** Whose idempotency keys it draws on. Whatever authenticates it sets this. */
  owner?: string;
  /** If set, only a request with the same value is given this one's reply. */
  replayableBy?: string;
  /** It does not queue behind its owner's other requests. */
  urgent?: boolean;
  logContext?: LogContext;
  operationId?: string;
  upload?: Upload;
  form?: object;
}

export function requestOf(context: ExecutionContext): ApiRequest {
  return context.switchToHttp().getRequest<ApiRequest>();
}

export function isMutation(method: string): boolean {
  return method !== 'GET';
}

/** An id that is the same for every retry with the same `Idempotency-Key`. */
export const OperationId = createParamDecorator((_, context) => requestOf(context).operationId);

/** The file of a route that has a `form`. */
export const UploadedFile = createParamDecorator((_, context) => requestOf(context).upload);

/** The other fields of that form. */
export const Form = createParamDecorator((_, context) => requestOf(context).form);
