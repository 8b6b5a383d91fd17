import { DAY_MS } from '#platform';
import { type DateOrder, readDate, type TableRow } from '#tables';
import type { DeckColumn } from './columns.js';

/** From `startsAt` up to, but not including, `endsAt`. An end that is missing is open. */
export interface Period {
  readonly startsAt?: Date;
  readonly endsAt?: Date;
}

export function readPeriod(row: TableRow<DeckColumn>, order: DateOrder | undefined): Period {
  const from = row.readOptional('effectiveFrom', (cell) =>
    /^(immediate(ly)?|now)$/i.test(cell.text) ? undefined : readDate(cell, order),
  );
  const until = row.readOptional('effectiveUntil', (cell) => readDate(cell, order));
  // "Valid to 31 January" includes the 31st.
  const endsAt = until && new Date(until.time.getTime() + (until.hasTimeOfDay ? 0 : DAY_MS));
  if (from && endsAt && endsAt <= from.time) row.refuse('effectiveUntil', 'The rate ends before it starts.');
  // A spreadsheet's "never" is 9999-12-31, and the day after that has no ISO 8601 form of four digits.
  return { startsAt: from?.time, endsAt: endsAt && endsAt.getUTCFullYear() < 9999 ? endsAt : undefined };
}
