import { isISO8601 } from 'class-validator';
import { type Grouping, OPERATOR_GROUPINGS, TENANT_GROUPINGS } from '#calls';
import { formatted, oneOf, OptionalField } from '#http';
import { dayOf, type DayRange, Refusal } from '#platform';

const day = formatted(
  'a date such as 2030-01-31',
  (value) => /^[12]\d{3}-\d\d-\d\d$/.test(value) && isISO8601(value, { strict: true }),
);

export class DaysQuery {
  @OptionalField(day, { description: 'The first day, in UTC. By default, the 1st of the month of `to`.' })
  from?: string;

  @OptionalField(day, { description: 'The last day, included. By default, today.' })
  to?: string;
}

export class CallsReportQuery extends DaysQuery {
  @OptionalField(oneOf(TENANT_GROUPINGS), { default: 'day' })
  group_by: Grouping = 'day';
}

export class RevenueQuery extends DaysQuery {
  @OptionalField(oneOf(OPERATOR_GROUPINGS), { description: 'How the calls are broken down.', default: 'day' })
  group_by: Grouping = 'day';
}

export function daysIn(query: DaysQuery, now: Date): DayRange {
  const { to = dayOf(now), from = `${to.slice(0, 7)}-01` } = query;
  if (from > to) throw Refusal.invalid('from', `must not be after ${to}`);
  return { from, to };
}
