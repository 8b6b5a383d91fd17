import type { Type } from '@nestjs/common';
import { z } from 'zod';
import type { PageRequest } from '#platform';
import { integer, text } from './field-types.js';
import { OptionalField } from './field.js';

/** A query with these filters, and `limit` and `cursor`. */
export function Paged<Filters extends object>(filters: Type<Filters>): Type<Filters & PageRequest> {
  class Page extends (filters as Type<object>) implements PageRequest {
    @OptionalField(integer(1, 200), { default: 50 })
    limit = 50;

    @OptionalField(text(200), { description: 'The `next_cursor` of the page before.' })
    cursor?: string;
  }
  return Page as Type as Type<Filters & PageRequest>;
}

/** Extend it to add a list's filters. */
export class PageQuery extends Paged<object>(Object) {}

export function PageOf(item: z.ZodType): z.ZodType {
  return z.object({ data: z.array(item), has_more: z.boolean(), next_cursor: z.string().nullable() });
}
