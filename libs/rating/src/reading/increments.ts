import { BadCell, type Cell, type TableRow } from '#tables';
import type { Rate } from '../rate.js';
import type { DeckColumn } from './columns.js';

const MAX_SECONDS = 3600;

type Increments = Pick<Rate, 'firstIncrementSeconds' | 'nextIncrementSeconds'>;

/** From `60/6` in one cell, or from a cell for each. A lone `Increment` of 6 is 6/6, and nothing is 1/1. */
export function readIncrements(row: TableRow<DeckColumn>): Increments {
  const [joinedFirst, joinedNext] = row.readOptional('increments', readOneOrPair) ?? [];
  const first = row.readOptional('firstIncrement', readSeconds);
  const next = row.readOptional('nextIncrement', readSeconds);
  if (
    joinedNext !== undefined &&
    ((first ?? joinedFirst) !== joinedFirst || (next ?? joinedNext) !== joinedNext)
  ) {
    row.refuse('increments', 'The increments here differ from those in the other columns. Keep one.');
  }
  const nextIncrementSeconds = next ?? joinedNext ?? joinedFirst ?? 1;
  return { firstIncrementSeconds: first ?? joinedFirst ?? nextIncrementSeconds, nextIncrementSeconds };
}

function readOneOrPair(cell: Cell): number[] {
  if (
    /^\d{4}-\d\d-\d\d|^\d\d?[-. ]+[a-z]{3}$|^[a-z]{3}[-. ]+\d\d?$/i.test(cell.text) &&
    !/sec/i.test(cell.text)
  ) {
    throw new BadCell(cell, 'is a date, which a spreadsheet makes of 1/1. Format this column as text');
  }
  const parts = cell.text.split(/[/+:-]/, 3).map((part) => secondsIn(part.trim()));
  if (parts.length <= 2 && parts.every((part) => part !== undefined)) return parts;
  throw new BadCell(cell, `is not a pair of increments such as 60/6, each from 1 to ${MAX_SECONDS} seconds`);
}

function readSeconds(cell: Cell): number {
  const seconds = secondsIn(cell.text);
  if (seconds === undefined)
    throw new BadCell(cell, `is not a whole number of seconds from 1 to ${MAX_SECONDS}`);
  return seconds;
}

function secondsIn(text: string): number | undefined {
  const seconds = Number(/^(\d{1,4})(?:[.,]00?)?\s*(?:s|secs?|seconds?)?$/i.exec(text)?.[1]);
  return seconds >= 1 && seconds <= MAX_SECONDS ? seconds : undefined;
}
