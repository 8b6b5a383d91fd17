import { z } from 'zod';
import type { Database } from '#platform';
import type { Rate } from '../rate.js';

export interface DeckRate {
  readonly prefix: string;
  /** Empty for any caller. */
  readonly origination: string;
  readonly rate: Rate;
}

interface Query {
  readonly deckIds: readonly string[];
  readonly to: string;
  readonly from: string | undefined;
  readonly at: Date;
  /** Leaves out the versions that were uploaded later than this. */
  readonly knownAt?: Date;
}

/**
 * The longest prefix that has a rate for this caller wins, and among its rates the longest origination.
 * It costs one probe of an index for each digit, whatever the size of the deck.
 */
export async function findRates(
  db: Database,
  { deckIds, to, from, at, knownAt }: Query,
): Promise<Map<string, DeckRate>> {
  const rows = await db.sql<Rate & { deckId: string; prefix: string; origination: string; barred: boolean }>`
    SELECT DISTINCT ON (deck.id) deck.id AS deck_id, rate.*
    FROM unnest(${[...new Set(deckIds)]}::text[]) AS deck (id),
      LATERAL (
        SELECT key FROM rate_deck_versions WHERE deck_id = deck.id AND created_at <= ${knownAt ?? 'infinity'}
        ORDER BY number DESC LIMIT 1
      ) AS version,
      unnest(${prefixesOf(to)}::text[]) AS dialled (prefix),
      LATERAL (
        SELECT prefix, origination, barred, rate_per_minute_micros, connection_fee_micros,
               first_increment_seconds, next_increment_seconds
        FROM rates
        WHERE version_key = version.key AND prefix = dialled.prefix
          AND origination = ANY(${['', ...prefixesOf(from)]}::text[]) AND valid_from <= ${at} AND valid_until > ${at}
        ORDER BY length(origination) DESC LIMIT 1
      ) AS rate
    ORDER BY deck.id, length(rate.prefix) DESC`;
  return new Map(
    rows.flatMap(({ deckId, prefix, origination, barred, ...rate }) =>
      barred ? [] : [[deckId, { prefix, origination, rate }]],
    ),
  );
}

/** A caller who has no number in E.164, such as an anonymous one, has no prefixes. */
function prefixesOf(number = ''): string[] {
  const digits = /^\+(\d{1,15})$/.exec(number)?.[1] ?? '';
  return Array.from(digits, (_, index) => digits.slice(0, index + 1));
}

export const DeckRateResource = z
  .object({
    prefix: z.string().meta({ example: '1907' }),
    origination_prefix: z.string().nullable().meta({ description: 'Null if the rate is for any caller.' }),
    rate_per_minute_micros: z.int().meta({ example: 94_500 }),
    connection_fee_micros: z.int().meta({ example: 0 }),
    first_increment_seconds: z.int().meta({ example: 1 }),
    next_increment_seconds: z.int().meta({ example: 1 }),
  })
  .meta({ id: 'DeckRate' });
export type DeckRateResource = z.infer<typeof DeckRateResource>;

export function presentDeckRate({ prefix, origination, rate }: DeckRate): DeckRateResource {
  return {
    prefix,
    origination_prefix: origination || null,
    rate_per_minute_micros: Number(rate.ratePerMinuteMicros),
    connection_fee_micros: Number(rate.connectionFeeMicros),
    first_increment_seconds: rate.firstIncrementSeconds,
    next_increment_seconds: rate.nextIncrementSeconds,
  };
}
