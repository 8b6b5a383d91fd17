import { Column, Entity, PrimaryColumn } from 'typeorm';
import { z } from 'zod';
import { Id, Timestamp } from '#platform';

/** One upload. Neither it nor its rates ever change. */
@Entity('rate_deck_versions')
export class DeckVersion {
  @PrimaryColumn('text') id!: string;
  /** What its rates refer to it by: there may be millions of them, and an id is nine times the size. */
  @Column('integer') key!: number;
  @Column('text') deckId!: string;
  @Column('integer') number!: number;
  @Column('text', { nullable: true }) filename!: string | null;
  @Column('integer') rows!: number;
  @Column('integer') prefixes!: number;
  @Column('timestamptz') effectiveFrom!: Date;
  @Column('timestamptz') createdAt!: Date;
}

export const DeckVersionResource = z
  .object({
    id: Id('deckver'),
    rate_deck_id: Id('deck'),
    version: z.int().meta({ example: 2 }),
    filename: z.string().nullable().meta({ example: 'rates-may.xlsx' }),
    rows: z.int().meta({ example: 610 }),
    prefixes: z.int().meta({ example: 14_194 }),
    effective_from: Timestamp.meta({
      description: 'When its first rate comes into force, and the prefixes that it drops go.',
    }),
    created_at: Timestamp,
  })
  .meta({ id: 'RateDeckVersion' });
export type DeckVersionResource = z.infer<typeof DeckVersionResource>;

export function presentVersion(version: DeckVersion): DeckVersionResource {
  return {
    id: version.id,
    rate_deck_id: version.deckId,
    version: version.number,
    filename: version.filename,
    rows: version.rows,
    prefixes: version.prefixes,
    effective_from: version.effectiveFrom.toISOString(),
    created_at: version.createdAt.toISOString(),
  };
}
