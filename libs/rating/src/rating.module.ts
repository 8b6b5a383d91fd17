import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { RateDeck } from './decks/rate-deck.js';
import { RateDecks } from './decks/rate-decks.js';

@Module({ imports: [TypeOrmModule.forFeature([RateDeck])], providers: [RateDecks], exports: [RateDecks] })
export class RatingModule {}
