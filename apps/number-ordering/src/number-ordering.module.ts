import { Module } from '@nestjs/common';
import { NumbersModule } from '#numbers';
import { StateModule } from '#platform';
import { CallbacksController } from './callbacks/callbacks.controller.js';
import { NumberChores } from './numbers/number-chores.js';
import { NumberSyncer } from './numbers/number-syncer.js';

@Module({
  imports: [StateModule, NumbersModule],
  controllers: [CallbacksController],
  providers: [NumberChores, NumberSyncer],
})
export class NumberOrderingModule {}
