import { type Database, onlyRow, recordset } from '#platform';
import { unreadable } from '#tables';
import type { DeckFile } from '../reading/deck-file.js';

const DOUBLES_NAMED = 20;

interface Double {
  readonly kept: number;
  readonly other: number;
  readonly differs: boolean;
  readonly example: string;
  readonly count: number;
}

export interface DraftSummary {
  readonly prefixes: number;
  /** When its first rate comes into force. */
  readonly effectiveFrom: Date;
}

/**
 * Reads a file into the temporary table `draft`, in which the periods of one pair of prefixes never overlap.
 * The sorting is left to PostgreSQL, so this process holds only one batch of rows at a time.
 */
export async function buildDraft(
  db: Database,
  file: DeckFile,
  now: Date,
  notBefore: Date,
): Promise<DraftSummary> {
  await stage(db, file);
  await resolve(db, now, notBefore);
  await warnOfDoubles(db, file);
  await warnOfDates(db, file, now);

  const summary = onlyRow(
    await db.sql<DraftSummary>`
      SELECT count(DISTINCT prefix)::integer AS prefixes,
             greatest(min(valid_from), ${now}::timestamptz) AS effective_from
      FROM draft`,
  );
  if (summary.prefixes === 0) throw unreadable('Every rate in the file has ended or is withdrawn.');
  return summary;
}

/** They would go at the commit, but one transaction may import several decks. */
export async function discardDraft(db: Database): Promise<void> {
  await db.sql`DROP TABLE staged, draft`;
}

async function stage(db: Database, file: DeckFile): Promise<void> {
  await db.sql`
    CREATE TEMPORARY TABLE staged (
      file_row integer, prefix text COLLATE "C", origination text COLLATE "C",
      starts_at timestamptz, ends_at timestamptz, barred boolean,
      rate_per_minute_micros bigint, connection_fee_micros bigint,
      first_increment_seconds integer, next_increment_seconds integer
    ) ON COMMIT DROP`;
  for await (const batch of file.batches()) {
    await db.sql`
      INSERT INTO staged
      SELECT "row", prefix, origination, coalesce("startsAt", '-infinity'), coalesce("endsAt", 'infinity'), barred,
             "ratePerMinuteMicros", "connectionFeeMicros", "firstIncrementSeconds", "nextIncrementSeconds"
      FROM jsonb_to_recordset(${recordset(batch)}) AS (
             "row" integer, prefixes text[], originations text[], "startsAt" timestamptz, "endsAt" timestamptz,
             barred boolean, "ratePerMinuteMicros" bigint, "connectionFeeMicros" bigint,
             "firstIncrementSeconds" integer, "nextIncrementSeconds" integer),
           unnest(prefixes) AS prefix, unnest(originations) AS origination`;
  }
}

/**
 * Of two rates that start together the dearer is kept, and one that starts later ends the one before it.
 * A rate that is already in force starts at -infinity, so that a machine whose clock lags still finds it.
 */
async function resolve(db: Database, now: Date, notBefore: Date): Promise<void> {
  await db.sql`
    CREATE TEMPORARY TABLE draft ON COMMIT DROP AS
    WITH dearest AS (
      SELECT DISTINCT ON (prefix, origination, starts_at) *, greatest(starts_at, ${notBefore}::timestamptz) AS begins_at
      FROM staged WHERE ends_at > ${notBefore}::timestamptz
      ORDER BY prefix, origination, starts_at, barred DESC, rate_per_minute_micros DESC, connection_fee_micros DESC,
               first_increment_seconds DESC, next_increment_seconds DESC, ends_at DESC, file_row
    ), periods AS (
      SELECT *, CASE WHEN begins_at > ${now}::timestamptz THEN begins_at ELSE '-infinity' END AS valid_from,
             least(ends_at, lead(starts_at) OVER (PARTITION BY prefix, origination ORDER BY starts_at)) AS valid_until
      FROM dearest
    )
    SELECT * FROM periods WHERE valid_until > begins_at`;
  await db.sql`ANALYZE staged, draft`;
}

async function warnOfDoubles(db: Database, { findings }: DeckFile): Promise<void> {
  const doubles = await db.sql<Double>`
    SELECT d.file_row AS kept, s.file_row AS other, count(*)::integer AS count,
           min(prefix || coalesce(' from ' || nullif(origination, ''), '')) AS example,
           (d.barred, d.rate_per_minute_micros, d.connection_fee_micros, d.first_increment_seconds, d.next_increment_seconds)
             <> (s.barred, s.rate_per_minute_micros, s.connection_fee_micros, s.first_increment_seconds, s.next_increment_seconds)
             AS differs
    FROM staged s JOIN draft d USING (prefix, origination, starts_at) WHERE s.file_row <> d.file_row
    GROUP BY kept, other, differs ORDER BY differs DESC, other, kept LIMIT ${DOUBLES_NAMED + 1}`;

  for (const { kept, other, differs, example, count } of doubles.slice(0, DOUBLES_NAMED)) {
    const rows = `Rows ${Math.min(kept, other)} and ${Math.max(kept, other)}`;
    const prefixes = `prefix ${example}${count > 1 ? ` (and ${count - 1} more)` : ''}`;
    findings.warn(
      differs
        ? `${rows}: ${prefixes} has two prices. The higher, in row ${kept}, is used.`
        : `${rows}: ${prefixes} is listed twice, at the same price.`,
    );
  }
  if (doubles.length > DOUBLES_NAMED)
    findings.warn('More rows repeat a prefix. The higher price is used for each.');
}

async function warnOfDates(db: Database, { findings }: DeckFile, now: Date): Promise<void> {
  const [past] = await db.sql<{ first: number; rows: number }>`
    SELECT min(file_row) AS first, count(DISTINCT file_row)::integer AS rows
    FROM staged s WHERE NOT EXISTS (
      SELECT FROM draft d WHERE (d.prefix, d.origination, d.starts_at) = (s.prefix, s.origination, s.starts_at))
    HAVING count(*) > 0`;
  if (past) {
    const rows = `Row ${past.first}${past.rows > 1 ? ` and ${past.rows - 1} more` : ''}`;
    findings.warn(`${rows}: The rate has ended, or a row with a later date has replaced it.`);
  }

  const [coming] = await db.sql<{ first: Date; rates: number }>`
    SELECT min(valid_from) AS first, count(*)::integer AS rates FROM draft WHERE valid_from > ${now}
    HAVING count(*) > 0`;
  if (coming) {
    findings.warn(
      `${coming.rates} of the rates are not in force yet. The first starts at ${coming.first.toISOString()}.`,
    );
  }
}
