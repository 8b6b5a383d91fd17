import { EVENT_PATTERNS } from '#events';
import { listOf, oneOf, OptionalField, PageQuery } from '#http';

export const eventPatterns = listOf(oneOf(EVENT_PATTERNS), 1, 100);

const TYPE_FILTER = { description: 'Only these types or families, such as `call.ended,payment.*`.' };

export class EventsQuery extends PageQuery {
  @OptionalField(eventPatterns, TYPE_FILTER)
  type?: string[];
}

export class StreamQuery {
  @OptionalField(eventPatterns, TYPE_FILTER)
  type?: string[];
}
