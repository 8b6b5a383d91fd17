import { Module } from '@nestjs/common';
import { EmergencyModule } from '#emergency';
import { NumbersModule } from '#numbers';
import { StateModule } from '#platform';
import { CallbacksController } from './callbacks/callbacks.controller.js';
import { EmergencyRegistration } from './emergency/emergency-registration.js';
import { NumberChores } from './numbers/number-chores.js';
import { NumberSyncer } from './numbers/number-syncer.js';
import { PortingChoresModule } from './porting/porting-chores.module.js';

@Module({
  imports: [StateModule, NumbersModule, EmergencyModule, PortingChoresModule],
  controllers: [CallbacksController],
  providers: [EmergencyRegistration, NumberChores, NumberSyncer],
})
export class NumberOrderingModule {}
