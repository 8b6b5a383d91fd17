import { applyDecorators, type Type } from '@nestjs/common';
import { ApiProperty } from '@nestjs/swagger';
import { ValidateBy, ValidateIf, ValidateNested } from 'class-validator';

/** In a query string or a form, every value arrives as text. */
export type Source = 'json' | 'text';

/** One kind of value: how it is documented, read and checked. */
export interface FieldType {
  readonly schema: object;
  /** Turns what was sent into what the route wants. Whatever it cannot read, it leaves for `problem`. */
  readonly read?: (sent: unknown, source: Source) => unknown;
  /** What is wrong with a value, as the rest of a sentence that starts with the field's name. */
  readonly problem: (value: unknown) => string | undefined;
  /** For an object, the class that declares its fields. */
  readonly shape?: Type<object>;
}

interface FieldOptions {
  readonly optional?: boolean;
  readonly nullable?: boolean;
  readonly description?: string;
  readonly example?: unknown;
  /** For the documentation. The property's initialiser is what supplies it. */
  readonly default?: unknown;
}

const FIELDS = Symbol('fields');

export function fieldsOf(prototype: object): ReadonlyMap<string, FieldType> {
  return (Reflect.getMetadata(FIELDS, prototype) as Map<string, FieldType> | undefined) ?? new Map();
}

/** Declares a field of a body or a query, for validation and for the OpenAPI document alike. */
export function Field(
  type: FieldType,
  { optional = false, ...options }: FieldOptions = {},
): PropertyDecorator {
  const problem = (value: unknown): string | undefined =>
    value === undefined ? 'is required' : type.problem(value);
  const register: PropertyDecorator = (prototype, name) => {
    Reflect.defineMetadata(FIELDS, new Map(fieldsOf(prototype)).set(String(name), type), prototype);
  };
  return applyDecorators(
    register,
    ApiProperty({ ...type.schema, ...options, required: !optional }),
    ValidateIf((_, value) => !(value === undefined && optional) && !(value === null && options.nullable)),
    ValidateBy({
      name: 'field',
      validator: {
        validate: (value) => problem(value) === undefined,
        defaultMessage: (context) => problem(context?.value) ?? '',
      },
    }),
    ...(type.shape ? [ValidateNested()] : []),
  );
}

export function OptionalField(type: FieldType, options: FieldOptions = {}): PropertyDecorator {
  return Field(type, { ...options, optional: true });
}
