import { Column, Entity, PrimaryColumn } from 'typeorm';
import { z } from 'zod';
import { Id, Timestamp } from '#platform';

/** A carrier's price list, through all its versions. It is what a trunk points at. */
@Entity('rate_decks')
export class RateDeck {
  @PrimaryColumn('text') id!: string;
  @Column('text') name!: string;
  /** The number of its newest version, and the prefixes in that. */
  @Column('integer') version!: number;
  @Column('integer') prefixes!: number;
  @Column('timestamptz') createdAt!: Date;
}

export const RateDeckResource = z
  .object({
    id: Id('deck'),
    name: z.string().meta({ example: 'Carrier A' }),
    version: z.int().meta({ description: 'The number of its newest version.', example: 1 }),
    prefixes: z.int().meta({ example: 14_194 }),
    created_at: Timestamp,
  })
  .meta({ id: 'RateDeck' });
export type RateDeckResource = z.infer<typeof RateDeckResource>;

export function presentDeck({ id, name, version, prefixes, createdAt }: RateDeck): RateDeckResource {
  return { id, name, version, prefixes, created_at: createdAt.toISOString() };
}
