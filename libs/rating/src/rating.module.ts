import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { DeckVersion } from './decks/deck-version.js';
import { RateDeck } from './decks/rate-deck.js';
import { RateDecks } from './decks/rate-decks.js';
import { DeckImporter } from './importing/deck-importer.js';

@Module({
  imports: [TypeOrmModule.forFeature([RateDeck, DeckVersion])],
  providers: [RateDecks, DeckImporter],
  exports: [RateDecks],
})
export class RatingModule {}
