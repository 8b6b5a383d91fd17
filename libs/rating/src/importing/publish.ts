import type { Database } from '#platform';
import type { DeckVersion } from '../decks/deck-version.js';

/**
 * Stores the draft as a version's rates. So that a look-up needs only the newest version, it also takes over
 * what still holds of the one before: a pair's old rates last until its first new one starts, and those of a
 * pair that was dropped last until the version takes effect.
 */
export async function publishDraft(
  db: Database,
  version: DeckVersion,
  previousKey: number | null,
): Promise<void> {
  await db.sql`
    INSERT INTO rates (version_key, prefix, origination, valid_from, valid_until, barred, carried_over,
                       rate_per_minute_micros, connection_fee_micros, first_increment_seconds, next_increment_seconds)
    SELECT ${version.key}::integer, prefix, origination, valid_from, valid_until, barred, false,
           rate_per_minute_micros, connection_fee_micros, first_increment_seconds, next_increment_seconds
    FROM draft
    UNION ALL
    SELECT ${version.key}::integer, prefix, origination, valid_from, least(valid_until, replaced_at), barred, true,
           rate_per_minute_micros, connection_fee_micros, first_increment_seconds, next_increment_seconds
    FROM rates
      LEFT JOIN (SELECT prefix, origination, min(valid_from) AS first_from FROM draft GROUP BY 1, 2) AS firsts
        USING (prefix, origination),
      coalesce(first_from, ${version.effectiveFrom}::timestamptz) AS replaced_at
    WHERE version_key = ${previousKey}
      AND least(valid_until, replaced_at) > greatest(valid_from, ${version.createdAt}::timestamptz)`;
}
