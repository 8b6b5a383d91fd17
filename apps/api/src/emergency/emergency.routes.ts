import { Module } from '@nestjs/common';
import { EmergencyModule } from '#emergency';
import { NumbersModule } from '#numbers';
import { EmergencyAddressesController } from './emergency-addresses.controller.js';
import { EmergencyEndpointsController } from './emergency-endpoints.controller.js';
import { OperatorEmergencyController } from './operator-emergency.controller.js';

@Module({
  imports: [EmergencyModule, NumbersModule],
  controllers: [EmergencyAddressesController, EmergencyEndpointsController, OperatorEmergencyController],
})
export class EmergencyRoutes {}
