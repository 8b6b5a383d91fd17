import { applyDecorators, type ExecutionContext, HttpCode, type Type } from '@nestjs/common';
import { ROUTE_ARGS_METADATA } from '@nestjs/common/constants.js';
import { RouteParamtypes } from '@nestjs/common/enums/route-paramtypes.enum.js';
import type { z } from 'zod';
import type { RefusalCode } from '#platform';
import { documentRoute } from './openapi/operation.js';

export interface RouteSpec {
  readonly summary: string;
  readonly description?: string;
  /** By default 200, or 204 if it returns nothing. */
  readonly status?: number;
  readonly returns?: z.ZodType | 'text/event-stream';
  /** Its refusals, beyond those that any route can give. */
  readonly errors?: readonly RefusalCode[];
  /** It takes a multipart upload, and this class declares the fields beside the file. */
  readonly form?: Type<object>;
  /**
   * A mutating route runs in one transaction with its idempotency record, unless it sets this because
   * it waits on something outside the database. Then it must be safe to run twice with one `@OperationId()`.
   */
  readonly external?: boolean;
}

interface RouteInfo extends RouteSpec {
  readonly status: number;
  readonly takesBody: boolean;
  readonly takesQuery: boolean;
}

const ROUTE = Symbol('route');

/** Declares what a route does, for the machinery and for the OpenAPI document. */
export function Route(spec: RouteSpec): MethodDecorator {
  const status = spec.status ?? (spec.returns ? 200 : 204);
  const remember: MethodDecorator = (prototype, name, { value }) => {
    // Nest keys a handler's parameters as `kind:index`.
    const parameters = Object.keys(
      (Reflect.getMetadata(ROUTE_ARGS_METADATA, prototype.constructor, name) ?? {}) as object,
    );
    const takes = (kind: RouteParamtypes): boolean => parameters.some((key) => key.startsWith(`${kind}:`));
    const info: RouteInfo = {
      ...spec,
      status,
      takesBody: takes(RouteParamtypes.BODY),
      takesQuery: takes(RouteParamtypes.QUERY),
    };
    Reflect.defineMetadata(ROUTE, info, value as object);
  };
  return applyDecorators(remember, HttpCode(status), documentRoute(spec, status));
}

export function routeOf(context: ExecutionContext): RouteInfo {
  return Reflect.getMetadata(ROUTE, context.getHandler()) as RouteInfo;
}
