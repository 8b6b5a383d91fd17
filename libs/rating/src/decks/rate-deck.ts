import { Column, Entity, PrimaryColumn } from 'typeorm';
import { z } from 'zod';
import { Id, Timestamp } from '#platform';
import type { Rate } from '../rate.js';

@Entity('rate_decks')
export class RateDeck {
  @PrimaryColumn('text') id!: string;
  @Column('text') name!: string;
  @Column('integer') prefixes!: number;
  @Column('timestamptz') createdAt!: Date;
}

export interface PrefixRate extends Rate {
  readonly prefix: string;
}

export const RateDeckResource = z
  .object({
    id: Id('deck'),
    name: z.string().meta({ example: 'Carrier A, May' }),
    prefixes: z.int().meta({ example: 14_194 }),
    created_at: Timestamp,
  })
  .meta({ id: 'RateDeck' });
export type RateDeckResource = z.infer<typeof RateDeckResource>;

export const ImportedDeckResource = RateDeckResource.extend({
  rows: z.int().meta({ example: 610 }),
  warnings: z.array(z.string()),
}).meta({ id: 'ImportedRateDeck' });
export type ImportedDeckResource = z.infer<typeof ImportedDeckResource>;

export const DeckRateResource = z
  .object({
    prefix: z.string().meta({ example: '1907' }),
    rate_per_minute_micros: z.int().meta({ example: 94_500 }),
    first_increment_seconds: z.int().meta({ example: 1 }),
    next_increment_seconds: z.int().meta({ example: 1 }),
  })
  .meta({ id: 'DeckRate' });
export type DeckRateResource = z.infer<typeof DeckRateResource>;

export function presentDeck({ id, name, prefixes, createdAt }: RateDeck): RateDeckResource {
  return { id, name, prefixes, created_at: createdAt.toISOString() };
}

export function presentDeckRate(rate: PrefixRate): DeckRateResource {
  return {
    prefix: rate.prefix,
    rate_per_minute_micros: Number(rate.ratePerMinuteMicros),
    first_increment_seconds: rate.firstIncrementSeconds,
    next_increment_seconds: rate.nextIncrementSeconds,
  };
}
