import { z } from 'zod';
import type { Database } from '#platform';

const SAMPLES_OF_EACH = 10;
const KINDS = ['added', 'removed', 'dearer', 'cheaper'] as const;

const Terms = z.object({
  rate_per_minute_micros: z.int().meta({ example: 14_000 }),
  connection_fee_micros: z.int().meta({ example: 0 }),
  first_increment_seconds: z.int().meta({ example: 1 }),
  next_increment_seconds: z.int().meta({ example: 1 }),
});

const Sample = z.object({
  change: z.enum(KINDS),
  prefix: z.string().meta({ example: '1907' }),
  origination_prefix: z.string().nullable(),
  before: Terms.nullable(),
  after: Terms.nullable(),
});

export const DeckChangesResource = z
  .object({
    added: z.int().meta({ example: 12 }),
    removed: z.int().meta({ example: 3 }),
    dearer: z.int().meta({ example: 40 }),
    cheaper: z.int().meta({ example: 7 }),
    unchanged: z.int().meta({ example: 14_135 }),
    samples: z
      .array(Sample)
      .meta({ description: `Up to ${SAMPLES_OF_EACH} of each kind, the largest change first.` }),
  })
  .meta({ id: 'RateDeckChanges', description: 'Counted in pairs of destination and origination prefix.' });
export type DeckChangesResource = z.infer<typeof DeckChangesResource>;

/** Rate a minute, connection fee, first increment and next increment: the order in which they are compared. */
type Figures = readonly [string, string, string, string];

interface Compared {
  readonly change: (typeof KINDS)[number] | 'unchanged';
  readonly total: number;
  readonly prefix: string;
  readonly origination: string;
  readonly before: Figures | null;
  readonly after: Figures | null;
}

/** Compares the draft with a version, or with nothing. Each side is taken as it will be once all its dates have come. */
export async function compareDraft(
  db: Database,
  versionKey: number | null,
  now: Date,
): Promise<DeckChangesResource> {
  const rows = await db.sql<Compared>`
    WITH was AS (
      SELECT DISTINCT ON (prefix, origination) prefix, origination, barred AS was_barred, CASE WHEN NOT barred THEN
        ARRAY[rate_per_minute_micros, connection_fee_micros, first_increment_seconds, next_increment_seconds] END AS before
      FROM rates WHERE version_key = ${versionKey} AND valid_until > ${now} AND NOT carried_over
      ORDER BY prefix, origination, valid_from DESC
    ), will_be AS (
      SELECT DISTINCT ON (prefix, origination) prefix, origination, barred, CASE WHEN NOT barred THEN
        ARRAY[rate_per_minute_micros, connection_fee_micros, first_increment_seconds, next_increment_seconds] END AS after
      FROM draft ORDER BY prefix, origination, valid_from DESC
    ), compared AS MATERIALIZED (
      SELECT prefix, origination, before, after,
             CASE WHEN after = before OR (barred AND was_barred) THEN 'unchanged'
                  WHEN after IS NULL THEN 'removed' WHEN before IS NULL THEN 'added'
                  WHEN after > before THEN 'dearer' ELSE 'cheaper' END AS change
      FROM was FULL JOIN will_be USING (prefix, origination)
    )
    SELECT change, total, prefix, origination, before::text[], after::text[]
    FROM (SELECT change, count(*)::integer AS total FROM compared GROUP BY change) totals, LATERAL (
      SELECT prefix, origination, before, after FROM compared WHERE compared.change = totals.change
      ORDER BY abs(after[1] - before[1]) DESC, prefix, origination LIMIT ${SAMPLES_OF_EACH}
    ) samples`;

  const changes = { added: 0, removed: 0, dearer: 0, cheaper: 0, unchanged: 0 };
  for (const { change, total } of rows) changes[change] = total;
  const samples = KINDS.flatMap((change) =>
    rows
      .filter((row) => row.change === change)
      .map(({ prefix, origination, before, after }) => ({
        change,
        prefix,
        origination_prefix: origination || null,
        before: before && presentTerms(before),
        after: after && presentTerms(after),
      })),
  );
  return { ...changes, samples };
}

function presentTerms([rate, fee, first, next]: Figures): z.infer<typeof Terms> {
  return {
    rate_per_minute_micros: Number(rate),
    connection_fee_micros: Number(fee),
    first_increment_seconds: Number(first),
    next_increment_seconds: Number(next),
  };
}
