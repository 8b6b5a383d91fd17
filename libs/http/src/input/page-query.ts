import { z } from 'zod';
import type { PageRequest } from '#platform';
import { integer, text } from './field-types.js';
import { OptionalField } from './field.js';

/** Extend it to add a list's filters. */
export class PageQuery implements PageRequest {
  @OptionalField(integer(1, 200), { default: 50 })
  limit = 50;

  @OptionalField(text(200), { description: 'The `next_cursor` of the page before.' })
  cursor?: string;
}

export function PageOf(item: z.ZodType): z.ZodType {
  return z.object({ data: z.array(item), has_more: z.boolean(), next_cursor: z.string().nullable() });
}
