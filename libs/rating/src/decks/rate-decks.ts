import { Injectable } from '@nestjs/common';
import { Clock, Database, findPage, found, newId, type Page, type PageRequest, Refusal } from '#platform';
import { DeckImporter, type Imported, type ImportOptions } from '../importing/deck-importer.js';
import { type DeckRate, findRates } from './deck-rate.js';
import { DeckVersion } from './deck-version.js';
import { RateDeck } from './rate-deck.js';

@Injectable()
export class RateDecks {
  constructor(
    private readonly db: Database,
    private readonly importer: DeckImporter,
    private readonly clock: Clock,
  ) {}

  /** Makes a deck, with this file as its first version. */
  async import(
    name: string,
    file: Buffer,
    options: ImportOptions = {},
  ): Promise<Imported & { id: string; name: string }> {
    const id = newId('deck');
    return { id, name, ...(await this.importer.import({ id, newName: name }, file, options)) };
  }

  /** The file is the carrier's whole list: a prefix that it lacks is dropped. */
  async addVersion(deckId: string, file: Buffer, options: ImportOptions = {}): Promise<Imported> {
    return this.importer.import(await this.get(deckId), file, options);
  }

  async get(id: string): Promise<RateDeck> {
    return found(await this.db.repository(RateDeck).findOneBy({ id }), 'rate deck', id);
  }

  list(page: PageRequest): Promise<Page<RateDeck>> {
    return findPage(this.db.repository(RateDeck), {}, page);
  }

  async listVersions(deckId: string, page: PageRequest): Promise<Page<DeckVersion>> {
    await this.get(deckId);
    return findPage(this.db.repository(DeckVersion), { deckId }, page);
  }

  /** The rate now, or the one that a call at another time got or will get. */
  async lookUp(deckId: string, to: string, from?: string, at?: Date): Promise<DeckRate> {
    await this.get(deckId);
    const rates = await findRates(this.db, {
      deckIds: [deckId],
      to,
      from,
      at: at ?? this.clock.now(),
      knownAt: at,
    });
    const rate = rates.get(deckId);
    if (rate) return rate;
    const call = `${to}${from ? ` from ${from}` : ''}${at ? ` at ${at.toISOString()}` : ''}`;
    throw new Refusal('destination_not_rated', `This deck has no rate for ${call}.`);
  }

  /** Each deck's rate for a call that starts now. A deck that has none is left out. */
  ratesFor(deckIds: readonly string[], to: string, from?: string): Promise<Map<string, DeckRate>> {
    return findRates(this.db, { deckIds, to, from, at: this.clock.now() });
  }
}
