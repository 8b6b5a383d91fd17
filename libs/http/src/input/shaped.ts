import type { z } from 'zod';
import { schemaOf } from '../openapi/schemas.js';
import type { FieldType } from './field.js';

/** A value that a zod schema describes. For what `Field` classes cannot: unions, and values that are stored whole. */
export function shaped(shape: z.ZodType): FieldType {
  return {
    schema: { allOf: [schemaOf(shape)] },
    read: (sent) => shape.safeParse(sent).data ?? sent,
    problem: (value) => {
      const [issue] = shape.safeParse(value).error?.issues ?? [];
      return issue && describe(issue);
    },
  };
}

function describe({ path, message }: z.core.$ZodIssue): string {
  const place = path.join('.').slice(0, 100);
  if (place === '' && message.startsWith('must')) return message;
  return `is not valid${place && ` at ${place}`}: ${message.slice(0, 200)}`;
}
