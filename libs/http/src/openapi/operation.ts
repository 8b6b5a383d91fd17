import { applyDecorators } from '@nestjs/common';
import { ApiBody, ApiConsumes, ApiExtension, ApiOperation, ApiResponse } from '@nestjs/swagger';
import { fieldsOf } from '../input/field.js';
import type { RouteSpec } from '../route-spec.js';
import { schemaOf } from './schemas.js';

/** Carries a route's own error codes to `buildDocument`, which adds those that every route has. */
export const ERROR_CODES = 'x-error-codes';

export function documentRoute(
  { summary, description, returns, errors = [], form, otherStatus }: RouteSpec,
  status: number,
): MethodDecorator {
  const content: Record<string, { schema: object }> | undefined =
    typeof returns === 'string'
      ? { [returns]: { schema: { type: 'string' } } }
      : returns && { 'application/json': { schema: schemaOf(returns) } };
  return applyDecorators(
    ApiOperation({ summary, description }),
    ApiResponse({ status, description: 'Success', content }),
    ...(otherStatus ? [ApiResponse({ status: otherStatus.status, description: 'Success', content })] : []),
    ApiExtension(ERROR_CODES, errors),
    ...(form
      ? [ApiConsumes('multipart/form-data'), ApiBody({ schema: formSchema(form.prototype as object) })]
      : []),
  );
}

function formSchema(prototype: object): object {
  const fields = Object.fromEntries([...fieldsOf(prototype)].map(([name, type]) => [name, type.schema]));
  return {
    type: 'object',
    required: ['file'],
    properties: { file: { type: 'string', format: 'binary' }, ...fields },
  };
}
