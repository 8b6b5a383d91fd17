import { z } from 'zod';
import { Id, Timestamp } from '#platform';
import { DeckVersionResource, presentVersion } from '../decks/deck-version.js';
import { presentDeck, RateDeckResource } from '../decks/rate-deck.js';
import { DeckChangesResource } from './changes.js';
import type { Imported } from './deck-importer.js';

const NULL_IN_A_DRY_RUN = { description: 'Null in a dry run.' };

const report = {
  dry_run: z.boolean().meta({ example: false }),
  warnings: z.array(z.string()),
  changes: DeckChangesResource,
};

export const ImportedDeckResource = RateDeckResource.extend({
  id: Id('deck').nullable().meta(NULL_IN_A_DRY_RUN),
  rows: z.int().meta({ example: 610 }),
  effective_from: Timestamp,
  ...report,
}).meta({ id: 'ImportedRateDeck' });
export type ImportedDeckResource = z.infer<typeof ImportedDeckResource>;

export const ImportedVersionResource = DeckVersionResource.extend({
  id: Id('deckver').nullable().meta(NULL_IN_A_DRY_RUN),
  ...report,
}).meta({ id: 'ImportedRateDeckVersion' });
export type ImportedVersionResource = z.infer<typeof ImportedVersionResource>;

export function presentImportedDeck(
  { id, name, version, warnings, changes }: Imported & { id: string; name: string },
  dryRun: boolean,
): ImportedDeckResource {
  const { prefixes, createdAt, rows, effectiveFrom } = version;
  return {
    ...presentDeck({ id, name, prefixes, createdAt, version: version.number }),
    ...(dryRun && { id: null }),
    ...{ rows, effective_from: effectiveFrom.toISOString(), dry_run: dryRun, warnings, changes },
  };
}

export function presentImportedVersion(
  { version, warnings, changes }: Imported,
  dryRun: boolean,
): ImportedVersionResource {
  return { ...presentVersion(version), ...(dryRun && { id: null }), dry_run: dryRun, warnings, changes };
}
