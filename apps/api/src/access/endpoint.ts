import { applyDecorators, createParamDecorator, SetMetadata } from '@nestjs/common';
import { ApiExtension } from '@nestjs/swagger';
import { type ApiRequest, requestOf, Route, type RouteSpec } from '#http';
import type { Principal, RateClass, Scope } from '#tenancy';

export interface TenantAccess {
  readonly role: 'tenant';
  readonly scope: Scope;
  readonly rateClass: RateClass;
  /** Whether a publishable key may use it too. */
  readonly publishable: boolean;
}

export type Access = TenantAccess | { readonly role: 'operator' };

export interface AuthenticatedRequest extends ApiRequest {
  /** Where Passport leaves it. */
  user: Principal;
}

const ACCESS = Symbol('access');

/** A route under `/v1`, for keys that have `scope`. */
export function Endpoint(
  scope: Scope,
  {
    rateClass = 'default',
    publishable = false,
    ...spec
  }: RouteSpec & { rateClass?: RateClass; publishable?: boolean },
): MethodDecorator {
  const description = [
    spec.description,
    `Needs the scope \`${scope}\`${publishable ? ', or a publishable key' : ''}.`,
  ]
    .filter(Boolean)
    .join('\n\n');
  return applyDecorators(
    SetMetadata(ACCESS, { role: 'tenant', scope, rateClass, publishable } satisfies Access),
    ApiExtension('x-scope', scope),
    Route({ ...spec, description }),
  );
}

/** A route under `/admin/v1`. */
export function OperatorEndpoint(spec: RouteSpec): MethodDecorator {
  return applyDecorators(SetMetadata(ACCESS, { role: 'operator' } satisfies Access), Route(spec));
}

export function accessOf(handler: object): Access | undefined {
  return Reflect.getMetadata(ACCESS, handler) as Access | undefined;
}

/** The `TenantPrincipal` behind the request. */
export const Caller = createParamDecorator((_, context) => (requestOf(context) as AuthenticatedRequest).user);
