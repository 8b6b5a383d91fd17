import { Injectable } from '@nestjs/common';
import { Clock, Database, newId, onlyRow } from '#platform';
import { DeckVersion } from '../decks/deck-version.js';
import { RateDeck } from '../decks/rate-deck.js';
import { DeckFile, type ReadingOptions } from '../reading/deck-file.js';
import { compareDraft, type DeckChangesResource } from './changes.js';
import { buildDraft, discardDraft } from './draft.js';
import { publishDraft } from './publish.js';

export interface ImportOptions extends ReadingOptions {
  readonly filename?: string;
  /** No rate in the file starts before this. */
  readonly effectiveFrom?: Date;
  readonly dryRun?: boolean;
}

/** After a dry run, the version is the one that would have been stored. */
export interface Imported {
  readonly version: DeckVersion;
  readonly warnings: string[];
  readonly changes: DeckChangesResource;
}

/** Turns a file into a deck's next version, whole or not at all. It locks nothing that a call needs. */
@Injectable()
export class DeckImporter {
  constructor(
    private readonly db: Database,
    private readonly clock: Clock,
  ) {}

  /** `newName` is given for a deck that does not exist yet. */
  async import(
    deck: { id: string; newName?: string },
    bytes: Buffer,
    options: ImportOptions,
  ): Promise<Imported> {
    const file = await DeckFile.open(bytes, options);
    const { effectiveFrom, filename = null, dryRun = false } = options;
    return this.db.transaction(async () => {
      const previous = await this.newestVersion(deck.id, dryRun);
      const now = this.clock.now();
      await this.db.sql`SET LOCAL work_mem = '64MB'`;
      const draft = await buildDraft(
        this.db,
        file,
        now,
        effectiveFrom && effectiveFrom > now ? effectiveFrom : now,
      );
      const changes = await compareDraft(this.db, previous?.key ?? null, now);

      const version: DeckVersion = {
        ...draft,
        id: newId('deckver'),
        key: dryRun ? 0 : await this.nextKey(),
        deckId: deck.id,
        number: (previous?.number ?? 0) + 1,
        filename,
        rows: file.rows,
        createdAt: now,
      };
      if (!dryRun) await this.store(version, deck.newName, previous);
      await discardDraft(this.db);
      return { version, changes, warnings: file.findings.warnings };
    });
  }

  /** Uploads to one deck take turns, because each builds on the one before. */
  private async newestVersion(deckId: string, dryRun: boolean): Promise<DeckVersion | null> {
    if (!dryRun) await this.db.sql`SELECT FROM rate_decks WHERE id = ${deckId} FOR NO KEY UPDATE`;
    return this.db.repository(DeckVersion).findOne({ where: { deckId }, order: { number: 'DESC' } });
  }

  private async nextKey(): Promise<number> {
    return onlyRow(
      await this.db.sql<{ key: number }>`SELECT nextval('rate_deck_version_keys')::integer AS key`,
    ).key;
  }

  private async store(
    version: DeckVersion,
    name: string | undefined,
    previous: DeckVersion | null,
  ): Promise<void> {
    const { deckId: id, prefixes, createdAt } = version;
    const newest = { prefixes, version: version.number };
    if (previous) await this.db.repository(RateDeck).update({ id }, newest);
    else await this.db.repository(RateDeck).insert({ id, name, createdAt, ...newest });
    await this.db.repository(DeckVersion).insert(version);
    await publishDraft(this.db, version, previous?.key ?? null);
  }
}
