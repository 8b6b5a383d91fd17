import { applyDecorators, type ExecutionContext, HttpCode } from '@nestjs/common';
import { ROUTE_ARGS_METADATA } from '@nestjs/common/constants.js';
import { RouteParamtypes } from '@nestjs/common/enums/route-paramtypes.enum.js';
import { documentRoute } from './openapi/operation.js';
import type { RouteSpec } from './route-spec.js';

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
