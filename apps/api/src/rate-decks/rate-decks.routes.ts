import { Module } from '@nestjs/common';
import { CallsModule } from '#calls';
import { PlansModule } from '#plans';
import { RatingModule } from '#rating';
import { RateDecksController } from './rate-decks.controller.js';
import { RatesController } from './rates.controller.js';

@Module({
  imports: [CallsModule, PlansModule, RatingModule],
  controllers: [RatesController, RateDecksController],
})
export class RateDecksRoutes {}
