import { Injectable } from '@nestjs/common';
import {
  Clock,
  Database,
  findPage,
  found,
  newId,
  type Page,
  type PageRequest,
  recordset,
  Refusal,
} from '#platform';
import { type ImportedDeckResource, type PrefixRate, presentDeck, RateDeck } from './rate-deck.js';
import { readDeck } from './read-deck.js';

const INSERT_BATCH = 10_000;

@Injectable()
export class RateDecks {
  constructor(
    private readonly db: Database,
    private readonly clock: Clock,
  ) {}

  import(name: string, file: Buffer): Promise<ImportedDeckResource> {
    const { rows, rates, warnings } = readDeck(file);
    const deck: RateDeck = { id: newId('deck'), name, prefixes: rates.length, createdAt: this.clock.now() };
    return this.db.transaction(async () => {
      await this.db.repository(RateDeck).insert(deck);
      for (let start = 0; start < rates.length; start += INSERT_BATCH) {
        await this.db.sql`
          INSERT INTO rates (deck_id, prefix, rate_per_minute_micros, connection_fee_micros,
                             first_increment_seconds, next_increment_seconds)
          SELECT ${deck.id}, * FROM json_to_recordset(${recordset(rates.slice(start, start + INSERT_BATCH))}) AS (
            prefix text, "ratePerMinuteMicros" bigint, "connectionFeeMicros" bigint,
            "firstIncrementSeconds" integer, "nextIncrementSeconds" integer)`;
      }
      return { ...presentDeck(deck), rows, warnings };
    });
  }

  async get(id: string): Promise<RateDeck> {
    return found(await this.db.repository(RateDeck).findOneBy({ id }), 'rate deck', id);
  }

  list(page: PageRequest): Promise<Page<RateDeck>> {
    return findPage(this.db.repository(RateDeck), {}, page);
  }

  async lookUp(deckId: string, to: string): Promise<PrefixRate> {
    await this.get(deckId);
    const rate = (await this.ratesFor([deckId], to)).get(deckId);
    if (!rate) throw new Refusal('destination_not_rated', `This deck has no rate for ${to}.`);
    return rate;
  }

  /** Each deck's rate for a number, by its longest matching prefix. A deck that has none is left out. */
  async ratesFor(deckIds: readonly string[], to: string): Promise<Map<string, PrefixRate>> {
    const digits = to.slice(1);
    const prefixes = Array.from(digits, (_, index) => digits.slice(0, index + 1));
    const rows = await this.db.sql<PrefixRate & { deckId: string }>`
      SELECT DISTINCT ON (deck_id) * FROM rates
      WHERE deck_id = ANY(${deckIds}::text[]) AND prefix = ANY(${prefixes}::text[])
      ORDER BY deck_id, length(prefix) DESC`;
    return new Map(rows.map(({ deckId, ...rate }) => [deckId, rate]));
  }
}
