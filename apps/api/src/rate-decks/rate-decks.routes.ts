import { Module } from '@nestjs/common';
import { RatingModule } from '#rating';
import { RateDecksController } from './rate-decks.controller.js';

@Module({ imports: [RatingModule], controllers: [RateDecksController] })
export class RateDecksRoutes {}
